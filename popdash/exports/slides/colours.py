"""The page's colours as the theme's, so that charts and tables follow whichever master they are set in."""

from typing import Any

from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls

from popdash.charts.theme import LIGHT

ACCENTS = {f"accent{number}": code for number, code in enumerate([LIGHT.scenario, *LIGHT.pinned[:5]], 1)}
_IN_THEME = {code: name for name, code in ACCENTS.items()} | {LIGHT.text: "tx1", LIGHT.paper: "bg1"}
# Greys are the text's colour, thinned, so that they also show on a dark background.
_OPACITY_OF_GREYS = {LIGHT.muted: 0.78, LIGHT.baseline: 0.66, LIGHT.grid: 0.13}


def fill_xml(code: str) -> str:
    """`code` is "#rrggbb", perhaps with two more digits for its opacity."""
    code, opacity = code[:7], int(code[7:] or "ff", 16) / 255
    if code in _OPACITY_OF_GREYS:
        code, opacity = LIGHT.text, _OPACITY_OF_GREYS[code]
    tag, value = ("schemeClr", _IN_THEME[code]) if code in _IN_THEME else ("srgbClr", code[1:].upper())
    alpha = f'<a:alpha val="{round(opacity * 100_000)}"/>' * (opacity < 1)
    return f'<a:solidFill {nsdecls("a")}><a:{tag} val="{value}">{alpha}</a:{tag}></a:solidFill>'


def paint(fill: Any, code: str) -> None:
    """`fill` is that of a font, a line or a shape."""
    fill.solid()
    solid = fill._xPr.eg_fillProperties
    solid.getparent().replace(solid, parse_xml(fill_xml(code)))
