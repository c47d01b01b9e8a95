"""The dashboard's tabs. Each is the module or folder of its name, and has a `PANEL`."""

# Here and not beside the panels, since reading a link needs the names and must not need Dash.
TAB_NAMES = ("overview", "assumptions", "indicators", "compare", "solve", "explain", "range", "countries", "research")
