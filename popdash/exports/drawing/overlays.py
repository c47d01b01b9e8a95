"""What a layout adds to its traces: shapes, annotations and the legend."""

from collections.abc import Sequence

import numpy as np

from popdash.charts.figure import Json
from popdash.exports.drawing.frame import Frame
from popdash.exports.drawing.scatter import marker
from popdash.exports.drawing.svg import Box, group, path, rectangle, stroke
from popdash.exports.drawing.text import Font

KEY_WIDTH, LEGEND_LINE = 30, 22
_KEY_GAP = 5
_SHARES = {"left": 0, "top": 0, "center": 0.5, "middle": 0.5, "right": 1, "bottom": 1}


def shape(frame: Frame, settings: Json) -> str:
    x0, y0, x1, y1 = (
        frame.place(name[0], settings.get(f"{name[0]}ref", name[0]), settings[name])
        for name in ("x0", "y0", "x1", "y1")
    )
    if settings["type"] == "rect":
        return rectangle(Box(max(x0, frame.plot.left), y0, min(x1, frame.plot.right), y1), settings["fillcolor"])
    is_in_sight = frame.plot.left <= x0 <= frame.plot.right
    return path([np.array([[x0, y0], [x1, y1]])], **stroke(settings["line"])) if is_in_sight else ""


def annotation(frame: Frame, settings: Json) -> str:
    references = {letter: settings.get(f"{letter}ref", letter) for letter in "xy"}
    point = {letter: frame.place(letter, name, settings[letter]) for letter, name in references.items()}
    if not all(name == "paper" or frame.axes[name].holds(point[letter]) for letter, name in references.items()):
        return ""
    font, pad = frame.font.but(settings.get("font", {})), settings.get("borderpad", 1) + 1
    x = point["x"] + settings.get("xshift", 0) + settings.get("ax", 0)
    y = point["y"] - settings.get("yshift", 0) + settings.get("ay", 0)
    words, turn = font.wrapped(settings["text"], frame.width - 2 * pad), settings.get("textangle", 0)
    width, height = (font.width(words) + 2 * pad, font.height(words) + 2 * pad)[:: -1 if turn else 1]
    left = max(0, min(x - width * _SHARES[settings.get("xanchor", "center")], frame.width - width))
    top = y - height * _SHARES[settings.get("yanchor", "middle")]
    parts = []
    if settings.get("showarrow", True):
        line = {"color": settings["arrowcolor"], "width": settings["arrowwidth"]}
        parts.append(path([np.array([[point["x"], point["y"]], [x, y]])], **stroke(line)))
    if "bgcolor" in settings:
        parts.append(rectangle(Box(left, top, left + width, top + height), settings["bgcolor"]))
    if settings.get("align") == "left":
        parts.append(font.draw(words, left + pad, top + height / 2, "start"))
    else:
        parts.append(font.draw(words, left + width / 2, top + height / 2, turn=turn))
    return group(parts, opacity=settings.get("opacity"))


def legend_places(keys: Sequence[Json], font: Font, room: float) -> list[tuple[float, int]]:
    """Each entry's distance from the left, and its line. Like Plotly's, a legend wraps into equal columns."""
    widths = [font.width(key["name"]) + KEY_WIDTH + 3 * _KEY_GAP for key in keys]
    if sum(widths) <= room:
        return [(sum(widths[:at]), 0) for at in range(len(keys))]
    per_line = max(int(room // max(widths)), 1)
    return [(max(widths) * (at % per_line), at // per_line) for at in range(len(keys))]


def legends(frame: Frame, traces: Sequence[Json]) -> list[str]:
    keys: dict[str, list[Json]] = {}
    for trace in traces:
        if frame.layout.get("showlegend") and trace.get("showlegend"):
            keys.setdefault(trace.get("legend", "legend"), []).append(trace)
    return [_legend(frame, frame.layout[name], own) for name, own in keys.items()]


def _legend(frame: Frame, settings: Json, keys: Sequence[Json]) -> str:
    left, top = settings["x"] * frame.width + _KEY_GAP, (1 - settings["y"]) * frame.height + _KEY_GAP
    room, drawn = frame.width - 2 * left if settings.get("orientation") == "h" else 0, []
    for key, (indent, line) in zip(keys, legend_places(keys, frame.font, room), strict=True):
        x, y = left + indent, top + LEGEND_LINE * (line + 0.5)
        start = x + KEY_WIDTH + _KEY_GAP
        drawn += [
            sample(key, x, y),
            frame.font.draw(frame.font.shortened(key["name"], frame.width - start), start, y, "start"),
        ]
    return group(drawn, class_="legend")


def sample(key: Json, left: float, middle: float) -> str:
    """What a legend shows of a trace."""
    if "marker" in key:
        return marker(key["marker"] | {"size": min(key["marker"].get("size", 6), 16)}, left + KEY_WIDTH / 2, middle)
    return path([np.array([[left, middle], [left + KEY_WIDTH, middle]])], **stroke(key["line"]))
