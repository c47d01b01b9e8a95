"""The Dash page and the HTTP API. The server keeps no state: a link holds the whole view."""
