"""How a projection turned out."""
