"""Bytes in, tidy tables out. There is one general reader, and no parser for any one office's files."""
