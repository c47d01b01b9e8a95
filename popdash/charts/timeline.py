"""The pieces that every chart over time is made of."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from popdash.charts.axes import Scale, round_step
from popdash.charts.figure import Json, Live
from popdash.charts.theme import Theme
from popdash.demography.axes import Array
from popdash.language import _
from popdash.scenarios.comparison import Comparison
from popdash.scenarios.indicators import PEOPLE, Indicator


@dataclass(frozen=True)
class Label:
    """Names a line at its right end."""

    text: str
    height: float
    colour: str


@dataclass(frozen=True)
class Painter:
    comparison: Comparison
    theme: Theme

    def layout(self, **more: object) -> Json:
        first, last = self.comparison.timeline[[0, -1]].tolist()
        base_year = self.comparison.dataset.base_year
        step = round_step(last - first, 6)
        layout = {
            **self.theme.layout(l=44, r=78, t=6, b=22),
            "xaxis": self.theme.axis(
                range=[first, last],
                showgrid=False,
                dtick=25 if step == 50 and last - first <= 160 else step,
                tick0=2000,
                tickformat="d",
                tickangle=0,
            ),
            "hovermode": "x unified",
            "hoverdistance": 12,
            **more,
        }
        if first < base_year:
            past = {"type": "rect", "x0": first, "x1": base_year, "yref": "paper", "y0": 0, "y1": 1}
            layout["shapes"] = [{**past, "fillcolor": self.theme.past, "line": {"width": 0}, "layer": "below"}]
        return layout

    def scale(self, indicators: Sequence[Indicator]) -> Scale:
        comparison = self.comparison
        return Scale.fitting(
            (comparison.baseline[indicator] for indicator in indicators),
            (comparison.what_if[indicator] for indicator in indicators),
        )

    def lines(self, indicator: Indicator, colour: str, name: str, **style: object) -> list[Json]:
        """History and scenario as one line, the baseline dashed on top, and any official figures as markers."""
        comparison = self.comparison
        traces = [
            {
                **self.trace(name, comparison.timeline, Live(rounded(comparison.what_if[indicator])), indicator),
                "line": {"color": colour, "width": 2.4, "simplify": False},
                "connectgaps": True,
                **style,
            },
            {**self.baseline(indicator, comparison.baseline.projected(indicator), name), **style},
        ]
        return traces + [{**markers, **style} for markers in self.official_points(indicator, name)]

    def baseline(self, indicator: Indicator, values: Array, name: str) -> Json:
        full_name = _("{name}, {comparator}", name=name, comparator=self.comparison.about.comparator)
        trace = self.trace(full_name, self.comparison.dataset.years, rounded(values), indicator)
        return {**trace, "line": self.theme.baseline_line}

    def official_points(self, indicator: Indicator, name: str) -> list[Json]:
        comparison = self.comparison
        points = indicator.official_points(comparison.dataset, comparison.ages)
        if points is None:
            return []
        full_name = _("{name}, {comparator}", name=name, comparator=comparison.about.official_points_label)
        marker = {
            "symbol": "diamond",
            "size": 7,
            "color": self.theme.paper,
            "line": {"color": self.theme.text, "width": 1.3},
        }
        trace = self.trace(full_name, points.years, points.values, indicator)
        return [{**trace, "mode": "markers", "marker": marker, "cliponaxis": False}]

    def trace(self, name: str, years: np.ndarray, values: object, indicator: Indicator) -> Json:
        number = "%{y:,.0f}" if indicator.unit is PEOPLE else "%{y:,.2f}"
        return {
            "type": "scatter",
            "mode": "lines",
            "name": name,
            "x": years,
            "y": values,
            "hovertemplate": number,
        }

    def labels(self, labels: Sequence[Label], scale: Scale, lines: float, **style: object) -> Json:
        heights = iter(scale.spread([label.height for label in labels if label.text], lines))
        return {
            "type": "scatter",
            "mode": "text",
            "x": [int(self.comparison.timeline[-1])] * len(labels),
            "y": Live([next(heights) if label.text else scale.low for label in labels]),
            "text": Live([f"\u00a0{label.text}" for label in labels]),
            "textposition": "middle right",
            "textfont": {"color": [label.colour for label in labels], "weight": 600},
            "cliponaxis": False,
            "hoverinfo": "skip",
            **style,
        }

    def end_labels(self, indicator: Indicator, colour: str) -> list[Label]:
        """While nothing is moved the scenario's label is blank, not absent, so that a drag needs no new template."""
        comparison = self.comparison
        return [
            Label(comparison.about.comparator_short, comparison.baseline[indicator][-1], self.theme.baseline),
            Label(_("What-if") if comparison.is_moved else "", comparison.what_if[indicator][-1], colour),
        ]


def rounded(values: Array) -> Array:
    """Enough digits for any screen, in half the bytes."""
    return np.round(values, 4)


def caption(words: str, top: float) -> Json:
    """A few words inside the plot, at its left edge."""
    corner = {"xref": "paper", "yref": "paper", "x": 0, "y": top, "xanchor": "left", "yanchor": "top"}
    return {**corner, "text": words, "showarrow": False}
