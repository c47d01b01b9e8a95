"""From what the readers found to a dataset: its base, its history and its baseline."""
