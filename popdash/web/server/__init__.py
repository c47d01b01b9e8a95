"""The routes, their cache and their headers."""
