"""A brief of two or three pages: what it says, and its writers for Word and PDF."""
