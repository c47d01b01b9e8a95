"""Grid lines, ticks and the axes' titles."""

import math
from itertools import pairwise

import numpy as np

from popdash import formats
from popdash.exports.drawing.frame import Axis, Frame, Panel
from popdash.exports.drawing.svg import group, path, stroke
from popdash.exports.drawing.text import Font

Tick = tuple[float, str]
"""Its pixel and its label."""

_PIXELS_PER_TICK = 80
_LABEL_GAP = 4
_MOST_NAMED = 8
"""Up to so many categories, none may lose its label."""


def grid(panel: Panel) -> str:
    def across(axis: Axis, pixels: list[float], colour: str) -> str:
        left, top, right, bottom = panel.box
        ends = ([[at, top], [at, bottom]] if axis is panel.x else [[left, at], [right, at]] for at in pixels)
        return path(map(np.array, ends), **stroke({"color": colour, "width": 1}))

    lines, zeros = [], []
    for axis in (panel.x, panel.y):
        settings = axis.settings
        if settings.get("visible", True) and settings.get("showgrid", True):
            lines.append(across(axis, [pixel for pixel, _label in ticks(axis)], settings["gridcolor"]))
        if settings.get("zeroline") and axis.holds(axis.place(0)):
            zeros.append(across(axis, [axis.place(0)], settings["zerolinecolor"]))
    return "".join([*lines, *zeros])


def labels(frame: Frame, name: str) -> str:
    axis = frame.axes[name]
    if not axis.settings.get("visible", True):
        return ""
    shown = ticks(axis) if axis.settings.get("showticklabels", True) else []
    draw = _below if name.startswith("x") else _beside
    return group(draw(frame, axis, shown), class_=f"axis-{name}")


def ticks(axis: Axis) -> list[Tick]:
    settings = axis.settings
    low, high = sorted(axis.range)
    if settings.get("type") == "category":
        values, texts = axis.categories, [settings.get("labelalias", {}).get(name, name) for name in axis.categories]
    elif "tickvals" in settings:
        values, texts = settings["tickvals"], settings.get("ticktext") or list(map(_number, settings["tickvals"]))
    elif settings.get("type") == "date":
        every, origin = int(settings["dtick"].removeprefix("M")) // 12, int(settings["tick0"][:4])
        first, last = (int(edge[:4]) for edge in settings["range"])
        values = texts = [str(year) for year in range(first, last + 1) if (year - origin) % every == 0]
    else:
        most = settings.get("nticks") or min(max(round(axis.length / _PIXELS_PER_TICK), 4), 9) + 1
        step, origin = settings.get("dtick") or formats.round_step(high - low, most), settings.get("tick0", 0)
        counts = range(math.floor((low - origin) / step), math.ceil((high - origin) / step) + 1)
        values = [origin + step * count for count in counts]
        texts = list(map(_number, values))
    placed = zip(axis.pixels(axis.numbers(values)).tolist(), texts, strict=True)
    return [(pixel, text) for pixel, text in placed if axis.holds(pixel)]


def _number(value: float) -> str:
    return f"{round(value, 9):z.10g}".replace("-", "−")


def _below(frame: Frame, axis: Axis, shown: list[Tick]) -> list[str]:
    font, title = frame.font, axis.settings.get("title", {}).get("text", "")
    top = frame.plot.bottom + axis.settings.get("ticklabelstandoff", 0)
    drawn = []
    for pixel, text in _fitted(axis, [tick for tick in shown if tick[1]], font):
        half = font.width(text) / 2
        drawn.append(font.draw(text, min(max(pixel, half), frame.width - half), top, above=0))
    middle = (axis.start + axis.end) / 2
    title_font = _title_font(font, title, 2 * min(middle, frame.width - middle))
    return [*drawn, title_font.draw(title, middle, top + font.height(""), above=0)]


def _fitted(axis: Axis, shown: list[Tick], font: Font) -> list[Tick]:
    """Crowded labels are thinned out. A few names are wrapped instead, or take turns on two rows."""

    def are_apart(some: list[Tick]) -> bool:
        return all(
            abs(there - here) >= (font.width(one) + font.width(other)) / 2 + _LABEL_GAP
            for (here, one), (there, other) in pairwise(some)
        )

    if are_apart(shown):
        return shown
    if 0 < len(axis.categories) <= _MOST_NAMED:
        slot = axis.length / len(shown)
        names = [(pixel, text.replace("<br>", " ")) for pixel, text in shown]
        wrapped = [(pixel, font.wrapped(text, slot - _LABEL_GAP)) for pixel, text in names]
        keeps_words = all(font.width(word) <= slot - _LABEL_GAP for _pixel, text in names for word in text.split())
        if keeps_words and all(text.count("<br>") < 2 for _pixel, text in wrapped):
            return wrapped
        return [
            (pixel, "<br>" * (place % 2) + font.shortened(text, 2 * slot - _LABEL_GAP))
            for place, (pixel, text) in enumerate(names)
        ]
    if axis.categories:  # a longer first label would be pushed from the edge into the next
        shown = [(pixel, font.shortened(text, 2 * axis.start)) for pixel, text in shown]
    fewest = math.ceil(len(shown) / axis.settings.get("nticks", len(shown)))
    return next(shown[::every] for every in range(fewest, len(shown) + 1) if are_apart(shown[::every]))


def _beside(frame: Frame, axis: Axis, shown: list[Tick]) -> list[str]:
    font, title = frame.font, axis.settings.get("title", {}).get("text", "")
    right = frame.plot.left - 1 - axis.settings.get("ticklabelstandoff", 0)
    if axis.categories:
        shown = [(pixel, font.wrapped(text, right)) for pixel, text in shown]
    widest = max((font.width(text) for _pixel, text in shown), default=0)
    fitting = font.but({"size": font.size * min(1, right / (widest or 1))})
    drawn = [fitting.draw(text, right, pixel, "end") for pixel, text in shown]
    title_font = _title_font(font, title, axis.length)
    beside = max(right - widest - 6, title_font.height(title))
    return [*drawn, title_font.draw(title, beside, (axis.start + axis.end) / 2, above=1, turn=-90)]


def _title_font(font: Font, title: str, room: float) -> Font:
    """A little larger than the labels, where there is room."""
    return font.but({"size": font.size * min(1.15, room / (font.width(title) or 1))})
