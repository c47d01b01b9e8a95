"""The contour map: shaded bands with their levels, or the one line on which a goal is met."""

import math
from dataclasses import replace

import numpy as np

from popdash import formats
from popdash.charts.figure import Json
from popdash.demography.axes import Array
from popdash.exports.drawing.frame import Frame
from popdash.exports.drawing.isolines import isolines, outlines_above
from popdash.exports.drawing.svg import path, stroke

_MOST_LEVELS = 15


def contour(frame: Frame, trace: Json) -> str:
    panel, settings, z = frame.panel_of(trace), trace["contours"], np.array(trace["z"], dtype=float)
    x, y = panel.x.pixels(np.array(trace["x"])), panel.y.pixels(np.array(trace["y"]))
    if np.isnan(z).all():
        return ""
    if settings.get("type") == "constraint":
        return panel.clipped(path(isolines(x, y, z, settings["value"]), **stroke(trace["line"])))
    low, high = float(np.nanmin(z)), float(np.nanmax(z))
    step = formats.round_step(high - low, _MOST_LEVELS)
    levels = [step * count for count in range(math.floor(low / step) + 1, math.ceil(high / step))]
    bands = [
        path(outlines_above(x, y, z, level), is_closed=True, fill=_shade(trace["colorscale"], at / max(len(levels), 1)))
        for at, level in enumerate([low, *levels])
    ]
    lines = {level: isolines(x, y, z, level) for level in levels}
    drawn = path((line for found in lines.values() for line in found), **stroke(trace["line"]))
    return panel.clipped(
        "".join([*bands, drawn, *(_labels(frame, trace, lines) if settings.get("showlabels") else [])])
    )


def _shade(scale: list[tuple[float, str]], share: float) -> str:
    channels = np.array([list(bytes.fromhex(colour[1:])) for _stop, colour in scale]).T
    stops = [stop for stop, _colour in scale]
    return "#" + bytes(round(np.interp(share, stops, channel)) for channel in channels).hex()


def _labels(frame: Frame, trace: Json, lines: dict[float, list[Array]]) -> list[str]:
    """One for each level, as near the top of its line as is clear of the edges and the others."""
    font = replace(frame.font.but(trace["contours"].get("labelfont", {})), halo=frame.paper)
    panel, taken, drawn = frame.panel_of(trace), list[tuple[float, float]](), []
    for level, found in lines.items():
        words = formats.compact(level)
        width, height = font.width(words) + 6, font.height(words)
        for x, y in sorted((point for line in found for point in line.tolist()), key=lambda point: point[1]):
            is_inside = panel.holds(x - width / 2, y - height) and panel.holds(x + width / 2, y + height)
            if is_inside and all(abs(x - other_x) > width or abs(y - other_y) > height for other_x, other_y in taken):
                taken.append((x, y))
                drawn.append(font.draw(words, x, y))
                break
    return drawn
