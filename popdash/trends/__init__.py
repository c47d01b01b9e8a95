"""Fitting the models to a dataset's history, and checking them against it."""
