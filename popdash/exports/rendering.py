"""Turning a picture into an image file."""

from popdash.charts.figure import Json
from popdash.exports.drawing import pdf_of, png_of, svg_of

FORMATS = ("svg", "png", "pdf")


def render(figure: Json, file_format: str) -> bytes:
    svg = svg_of(figure, figure["layout"]["width"], figure["layout"]["height"])
    return svg.encode() if file_format == "svg" else {"png": png_of, "pdf": pdf_of}[file_format](svg)
