"""A result split into parts: as a waterfall for one year, and as lines over time."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from popdash import formats
from popdash.charts.axes import Scale
from popdash.charts.figure import Basis, Chart, Json, Live, Table, Yearly
from popdash.charts.series import ChartSeries, Measure, Role, Run, rounded
from popdash.charts.timeline import Label, Painter, legend_key, trace_of
from popdash.demography.axes import Array
from popdash.language import _
from popdash.rounding import adding_up, third_digit
from popdash.scenarios.indicators import Indicator
from popdash.wording.causes import PART_LABELS


@dataclass(frozen=True)
class Parts:
    title: str
    whole_label: str
    indicator: Indicator
    by_name: Mapping[str, Array]
    """Each `[time]` from the base year on."""
    shown_whole: Array
    """Their sum, as the rest of the page shows it."""

    @property
    def labels(self) -> list[str]:
        return [*(_(PART_LABELS[name]) for name in self.by_name), self.whole_label]

    @property
    def amounts(self) -> Array:
        """`[time, part]`, with the whole last."""
        parts = np.transpose(list(self.by_name.values()))
        return np.column_stack([parts, parts.sum(axis=1)])

    @property
    def written(self) -> list[list[str]]:
        """Each row of `amounts` to one precision, at which its parts add up to its whole."""
        unit, amounts = self.indicator.unit, self.amounts
        if unit.decimals:
            steps = np.full(len(amounts), 10.0**-unit.decimals)
        else:  # the whole as the headline has it, unless the parts all but cancel
            steps = np.maximum(third_digit(amounts[:, -1]), third_digit(np.abs(amounts).max(axis=1)) / 100)
        shown = adding_up(amounts[:, :-1], self.shown_whole, steps)
        rows = np.column_stack([shown, shown.sum(axis=1)]).tolist()
        writers = (unit.write_gap if unit.decimals else partial(formats.people_to, step) for step in steps.tolist())
        return [[formats.signed(write, amount) for amount in row] for write, row in zip(writers, rows, strict=True)]

    @property
    def basis(self) -> Basis:
        return Basis([self.indicator], has_pins=False)


def waterfall(painter: Painter, parts: Parts) -> Chart:
    theme, labels = painter.theme, parts.labels
    earlier = len(painter.comparison.timeline) - len(parts.amounts)
    amounts = np.pad(parts.amounts, ((earlier, 0), (0, 0)))
    starts = np.cumsum(amounts, axis=1) - amounts
    starts[:, -1] = 0
    written = [[parts.indicator.unit.write_gap(0)] * len(labels)] * earlier + parts.written
    bars = {
        "type": "bar",
        "x": labels,
        "y": Live(Yearly(rounded(amounts))),
        "base": Live(Yearly(rounded(starts))),
        "text": Live(Yearly(written)),
        "textposition": "outside",
        "textfont": {"color": theme.text, "weight": 600},
        "cliponaxis": False,
        "marker": {"color": [*(theme.colours[name].fill for name in parts.by_name), theme.scenario]},
        "hoverinfo": "skip",
    }
    layout = {
        **theme.layout(l=48, r=14, t=18, b=36),
        "xaxis": theme.axis(
            type="category", tickangle=0, labelalias={label: label.replace(" ", "<br>", 1) for label in labels}
        ),
        "yaxis": theme.axis(zeroline=True, **Scale.fitting([starts + amounts]).axis(6)),
    }

    def tabulate(year_index: int) -> Table:
        return Table([_("Part"), parts.title], list(zip(labels, amounts[year_index].tolist(), strict=True)))

    return Chart(
        parts.title,
        [_listed(labels, row) for row in written],
        {"data": [bars], "layout": layout},
        tabulate=tabulate,
        shows_one_year=True,
        basis=parts.basis,
    )


def parts_over_time(painter: Painter, parts: Parts) -> Chart:
    theme, dataset, amounts = painter.theme, painter.comparison.dataset, parts.amounts
    lines: list[Json] = [
        *({"color": theme.colours[name].ink, "width": 2, "simplify": False} for name in parts.by_name),
        {"color": theme.text, "width": 3, "simplify": False},
    ]
    scale = Scale.fitting([amounts])
    series = [
        ChartSeries(Measure.of(parts.indicator), Run(Role.PART, label, place), dataset.years, amounts[:, place])
        for place, label in enumerate(parts.labels)
    ]
    traces = [trace_of(each) | {"line": line} for each, line in zip(series, lines, strict=True)]
    labels = [
        Label(label, height, line["color"])
        for label, height, line in zip(parts.labels, amounts[-1], lines, strict=True)
    ]
    layout = painter.layout_from_base_year(100, yaxis=theme.axis(zeroline=True, **scale.axis(6)))
    figure = {"data": [*traces, painter.labels(labels, scale, 20)], "layout": layout}
    legend = [legend_key(label, line=line) for label, line in zip(parts.labels, lines, strict=True)]
    last = _listed(parts.labels, parts.written[-1])
    summary = _("{label}, in {year}", label=last, year=dataset.end_year)
    return Chart(_("{title}, over time", title=parts.title), summary, figure, legend, basis=parts.basis, series=series)


def _listed(labels: list[str], amounts: list[str]) -> str:
    return _(", ").join(f"{label} {amount}" for label, amount in zip(labels, amounts, strict=True))
