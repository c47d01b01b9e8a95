"""Suzuki's linear model of why populations age."""
