"""Widgets, and the parts that several pages or tabs share."""
