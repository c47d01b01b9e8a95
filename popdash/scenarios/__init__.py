"""Levers, the Scenario that sets them, and what comes out of running it."""
