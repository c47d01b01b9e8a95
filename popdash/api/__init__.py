"""What a Python user calls. The command line and the HTTP API call the same functions."""
