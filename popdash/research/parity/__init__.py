"""Suga's marriage and parity fertility table."""
