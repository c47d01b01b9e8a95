"""The charts of the Research tab's tools."""
