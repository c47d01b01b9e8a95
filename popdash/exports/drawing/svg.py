"""SVG's own elements, written briefly and in a form that office programs read too."""

import html
import re
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from popdash.charts.figure import Json
from popdash.demography.axes import Array

_FARTHEST = 1e6
"""In pixels. A ratio whose denominator dies out has no bound."""


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def corners(self) -> Array:
        left, top, right, bottom = self
        return np.array([[left, top], [right, top], [right, bottom], [left, bottom]])


def element(tag: str, content: str = "", /, **attributes: object) -> str:
    """`content` is markup. An attribute of None is left out."""
    written = "".join(
        f' {name.rstrip("_").replace("_", "-")}="{_value(value)}"'
        for name, value in attributes.items()
        if value is not None
    )
    return f"<{tag}{written}>{content}</{tag}>" if content else f"<{tag}{written}/>"


def group(parts: Iterable[str], /, **attributes: object) -> str:
    content = "".join(parts)
    return element("g", content, **attributes) if content and any(attributes.values()) else content


def path(pieces: Iterable[Array], *, is_closed: bool = False, **attributes: object) -> str:
    """Each piece is `[point, x or y]`."""
    data = "".join(_steps(piece) + "z" * is_closed for piece in pieces if len(piece) > 1)
    return element("path", d=data, **attributes) if data else ""


def rectangle(box: Box, colour: str) -> str:
    fill = paint("fill", colour)
    return "" if fill.get("fill_opacity") == 0 else path([box.corners], is_closed=True, **fill)


def paint(part: str, colour: str) -> Json:
    """For the `fill` or the `stroke`. SVG 1.1 has no colours with an opacity of their own."""
    if match := re.fullmatch(r"(rgb)a(\(.*),(.*)\)", colour):
        return {part: f"{match[1]}{match[2]})", f"{part}_opacity": float(match[3])}
    if len(colour) == len("#rrggbbaa") and colour.startswith("#"):
        return {part: colour[:7], f"{part}_opacity": int(colour[7:], 16) / 255}
    return {part: colour}


def stroke(line: Json) -> Json:
    """From Plotly's style of a line."""
    dash = line.get("dash", "solid")
    dashes = None if dash == "solid" else dash.replace("px", "")
    return {**paint("stroke", line["color"]), "stroke_width": line.get("width", 2), "stroke_dasharray": dashes}


def _value(value: object) -> str:
    return f"{round(value, 2):g}" if isinstance(value, float) else html.escape(str(value), False).replace('"', "&quot;")


def _steps(points: Array) -> str:
    """Steps are shorter to write than places. They are taken after rounding, so no error builds up."""
    tenths = np.rint(10 * np.clip(points, -_FARTHEST, _FARTHEST))
    (x, y), *steps = (np.diff(tenths, axis=0, prepend=0) / 10).tolist()
    moves = (
        f"l{dx:.8g} {dy:.8g}" if dx and dy else f"h{dx:.8g}" if dx else f"v{dy:.8g}" for dx, dy in steps if dx or dy
    )
    return re.sub(r"(?<!\d)0(?=\.)| (?=-)", "", f"M{x:.8g} {y:.8g}{''.join(moves)}")
