"""The specialist tools, a folder each. `tool.py` says what a folder holds."""
