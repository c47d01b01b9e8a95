"""The population pyramid: the scenario filled, the baseline as an outline."""

from functools import cache
from operator import itemgetter

import numpy as np

from popdash.charts.axes import Scale
from popdash.charts.figure import Chart, Json, Live, Yearly
from popdash.charts.lines import FADED
from popdash.charts.timeline import Painter
from popdash.demography.axes import FEMALE, MALE, Array
from popdash.language import _

# Men have their own, reversed axis, so no count is ever negative.
_SIDES = {MALE: "x", FEMALE: "x2"}


def pyramid(painter: Painter, marked_group: str | None) -> Chart:
    comparison, theme, dataset = painter.comparison, painter.theme, painter.comparison.dataset
    top = dataset.open_age + dataset.width
    lower, upper = comparison.ages.lower, comparison.ages.upper
    names = {MALE: _("Men"), FEMALE: _("Women")}
    traces = []
    for sex in _SIDES:
        for group, ages in {"young": (0, lower), "working": (lower, upper), "old": (upper, top)}.items():
            band = steps(painter, comparison.what_if.pyramids, sex, *ages)
            colour = theme.colours[group].fill
            traces.append(
                {
                    **band,
                    "x": Live(band["x"]),
                    "name": names[sex],
                    "fill": "tozerox",
                    "fillcolor": colour,
                    "line": {**band["line"], "width": 0, "color": colour},
                    "opacity": 1 if marked_group in (None, group) else FADED,
                }
            )
    for sex in _SIDES:
        outline = steps(painter, comparison.baseline.pyramids, sex, 0, top)
        name = _("{name}, {comparator}", name=names[sex], comparator=comparison.about.comparator)
        traces.append({**outline, "name": name, "line": {**outline["line"], **theme.baseline_line}})

    scale = Scale.fitting([comparison.baseline.pyramids.max()], [comparison.what_if.pyramids.max()])
    age_ticks = [*range(0, dataset.open_age - 9, 20), dataset.open_age]
    corner = {
        "xref": "paper",
        "yref": "paper",
        "y": 1.02,
        "yanchor": "top",
        "showarrow": False,
        "font": {"weight": 600},
    }
    layout = {
        **theme.layout(l=44, r=14, t=6, b=22),
        "xaxis": theme.axis(domain=[0, 0.498], tickangle=0, **scale.axis(4, reverse=True)),
        "xaxis2": theme.axis(domain=[0.502, 1], tickangle=0, **scale.axis(4)),
        "yaxis": theme.axis(
            range=[0, 1.08 * top],
            showgrid=False,
            tickvals=age_ticks,
            ticktext=[*map(str, age_ticks[:-1]), f"{dataset.open_age}+"],
        ),
        "hovermode": "y unified",
        "annotations": [
            {**corner, "x": 0, "xanchor": "left", "text": names[MALE]},
            {**corner, "x": 1, "xanchor": "right", "text": names[FEMALE]},
        ],
    }
    return Chart(_("People by age and sex"), {"data": traces, "layout": layout})


def steps(painter: Painter, pyramids: Array, sex: int, youngest: int, end: int) -> Json:
    """One side between two ages, as a step line: 200 bars would be too slow to redraw."""
    dataset = painter.comparison.dataset
    groups = np.arange(youngest // dataset.width, -(-end // dataset.width))
    starts = dataset.age_starts[groups]
    # The last group comes twice, to close its step.
    groups = np.append(groups, groups[-1])
    return {
        "type": "scatter",
        "mode": "lines",
        "xaxis": _SIDES[sex],
        "x": Yearly(np.rint(pyramids[:, sex, groups]).astype(np.int64, order="C")),
        "y": np.append(np.maximum(starts, youngest), end),
        "text": itemgetter(*groups.tolist())(age_labels(dataset.width, dataset.open_age)),
        "line": {"shape": "vh", "simplify": False},
        "hovertemplate": _("%{x:,.0f} aged %{text}"),
    }


@cache
def age_labels(width: int, open_age: int) -> tuple[str, ...]:
    closed = (str(age) if width == 1 else f"{age}–{age + width - 1}" for age in range(0, open_age, width))
    return (*closed, f"{open_age}+")
