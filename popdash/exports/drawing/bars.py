"""Bars over categories: side by side, stacked or on top of each other."""

from collections.abc import Sequence

import numpy as np

from popdash.charts.figure import Json
from popdash.exports.drawing.frame import Frame
from popdash.exports.drawing.svg import Box, paint, path

_TEXT_GAP = 3


def bars(frame: Frame, traces: Sequence[Json]) -> list[str]:
    """One drawing for each trace. Where a bar stands depends on the traces before it."""
    mode, drawn = frame.layout.get("barmode", "group"), []
    full = 1 - frame.layout.get("bargap", 0.2)
    thickness = full / len(traces) if traces and mode == "group" else full
    stacks: dict[tuple[float, bool], float] = {}
    for order, trace in enumerate(traces):
        panel, is_flat = frame.panel_of(trace), trace.get("orientation") == "h"
        across, along = (panel.y, panel.x) if is_flat else (panel.x, panel.y)
        places, values = across.numbers(trace["y" if is_flat else "x"]), along.numbers(trace["x" if is_flat else "y"])
        bases = along.numbers(trace.get("base", [0] * len(values)))
        offset = order * thickness * (mode == "group") - full / 2
        by_colour: dict[str, list[Box]] = {}
        texts = []
        for index in np.flatnonzero(np.isfinite(values + bases)).tolist():
            place, value, base = places[index], values[index], bases[index]
            if mode == "relative":
                base = stacks.get((place, value < 0), 0)
                stacks[place, value < 0] = base + value
            near, far = across.pixels(place + offset + np.array([0, thickness])).tolist()
            foot, tip = along.pixels(np.array([base, base + value])).tolist()
            colour = trace["marker"]["color"]
            box = Box(foot, near, tip, far) if is_flat else Box(near, foot, far, tip)
            by_colour.setdefault(colour if isinstance(colour, str) else colour[index], []).append(box)
            if "text" in trace:
                texts.append(_text(frame, trace, index, (near + far) / 2, tip, value < 0))
        shapes = (
            path((box.corners for box in boxes), is_closed=True, **paint("fill", colour))
            for colour, boxes in by_colour.items()
        )
        drawn.append(panel.clipped("".join(shapes)) + "".join(texts))
    return drawn


def _text(frame: Frame, trace: Json, index: int, middle: float, tip: float, is_negative: bool) -> str:
    """Beyond the bar's tip."""
    font, words = frame.font.but(trace.get("textfont", {}), index), trace["text"][index]
    gap = -_TEXT_GAP if is_negative else _TEXT_GAP
    if trace.get("orientation") == "h":
        x = tip + gap if is_negative else min(tip + gap, frame.width - font.width(words))
        return font.draw(words, x, middle, "end" if is_negative else "start")
    across = frame.panel_of(trace).x
    if font.width(words) > across.length / len(across.categories):
        words = words.replace(" ", "<br>", 1)
    return font.draw(words, middle, tip - gap, above=0 if is_negative else 1)
