"""Axis ranges that rarely need to move, and labels that do not collide."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from popdash import formats
from popdash.charts.figure import Held, Json, formula
from popdash.demography.axes import Array

HEADROOM = 1.15


@dataclass(frozen=True)
class Scale:
    low: float
    high: float
    formula: Json | None = None

    @classmethod
    def fitting(cls, steady: Iterable[Array], moving: Iterable[Array] = (), formulas: Sequence[Json] = ()) -> "Scale":
        """From zero, with room around the `steady` series. Only where `moving` ones leave it does it grow.

        `formulas` are those of the moving ones.
        """
        low, high = (HEADROOM * edge for edge in _extent(steady))
        moving_low, moving_high = _extent(moving)
        return cls(
            low if moving_low >= low else HEADROOM * moving_low,
            (high if moving_high <= high else HEADROOM * moving_high) or 1.0,
            formula("scale", low, high, HEADROOM, formulas),
        )

    def axis(self, most_ticks: int, suffix: str = "", *, reverse: bool = False) -> Json:
        """A reversed axis leaves its zero to the axis that it mirrors."""
        step = formats.round_step(self.high - self.low, most_ticks)
        ticks = [step * count for count in range(math.ceil(self.low / step), math.floor(self.high / step) + 1)]
        texts = ["" if reverse and not tick else formats.compact(tick) + suffix for tick in ticks]
        ends, new_ticks = [self.low, self.high], formula("ticks", self.formula, most_ticks)
        return {
            "range": Held(ends[::-1] if reverse else ends, formula("range", self.formula, reverse)),
            "tickvals": Held(ticks, new_ticks),
            "ticktext": Held(texts, formula("tickTexts", new_ticks, suffix, reverse)),
        }

    def holding(self, value: float) -> float:
        """The value, or the edge at which it runs off."""
        return self.low if math.isnan(value) else min(max(float(value), self.low), self.high)

    def spread(self, heights: Sequence[float], lines: float) -> list[float]:
        """Moves labels apart, where the axis has room for so many `lines` of text."""
        gap = (self.high - self.low) / max(lines, len(heights))
        wanted = np.array([self.holding(height) for height in heights])
        order = np.argsort(np.nan_to_num(heights), kind="stable")
        offsets = gap * np.arange(len(order))
        # Pushing up and pushing down each keep the gaps, and so does their mean.
        upward = np.maximum.accumulate(wanted[order] - offsets)
        downward = np.minimum.accumulate((wanted[order] - offsets)[::-1])[::-1]
        lowest, highest = self.low + gap / 2, self.high - gap / 2 - offsets[-1]
        wanted[order] = np.clip((upward + downward) / 2, lowest, max(lowest, highest)) + offsets
        return wanted.tolist()


def _extent(series: Iterable[Array]) -> tuple[float, float]:
    values = np.concatenate([[0.0], *(np.ravel(values) for values in series)])
    return float(np.fmin.reduce(values)), float(np.fmax.reduce(values))
