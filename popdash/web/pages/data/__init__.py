"""The Data page, on which files become a dataset."""
