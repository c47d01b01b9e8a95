"""Downloading the UN's and SingStat's tables, and building datasets from them."""
