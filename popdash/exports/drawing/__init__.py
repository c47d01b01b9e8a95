"""Draws popdash's own Plotly figures without a browser. `vocabulary.py` lists the part of Plotly that it knows."""

from popdash.exports.drawing.conversion import pdf_of, png_of
from popdash.exports.drawing.figure import svg_of

__all__ = ["pdf_of", "png_of", "svg_of"]
