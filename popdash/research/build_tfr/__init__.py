"""A generation's family size, built from marriage and couples' births."""
