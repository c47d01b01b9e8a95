"""A Dataset, and how one is calibrated, stored and found."""
