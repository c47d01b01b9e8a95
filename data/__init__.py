"""Builds `data/bundled/` from its sources: `python -m data.build`."""
