"""The dashboard's tabs, a module or a folder each. `catalogue.py` lists them."""
