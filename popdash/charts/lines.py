"""Indicators over time: the age shares, and any single indicator."""

import numpy as np

from popdash.charts.axes import HEADROOM, Scale
from popdash.charts.figure import Chart
from popdash.charts.timeline import Label, Painter, caption
from popdash.language import _
from popdash.scenarios import headlines
from popdash.scenarios.indicators import INDICATORS, PERCENT, Indicator, group_labels

FADED = 0.25
HISTORY_ROOM = 1.3


def age_shares(painter: Painter, marked_group: str | None) -> Chart:
    comparison, theme = painter.comparison, painter.theme
    groups = group_labels(comparison.ages)
    shares = {group: INDICATORS[f"share_{group}"] for group in groups}
    scale = painter.scale(list(shares.values()))
    traces, labels = [], []
    for group, share in shares.items():
        colour = theme.colours[group].ink
        opacity = 1 if marked_group in (None, group) else FADED
        traces += painter.lines(share, colour, share.label(comparison.ages), opacity=opacity)
        labels.append(Label(groups[group], comparison.what_if[share][-1], colour))
    layout = painter.layout(yaxis=theme.axis(**scale.axis(5, "%")))
    figure = {"data": [*traces, painter.labels(labels, scale, 12)], "layout": layout}
    return Chart(_("Share of people in each age group"), figure, follows_year=True)


def indicator_over_time(painter: Painter, indicator: Indicator) -> Chart:
    comparison, theme = painter.comparison, painter.theme
    baseline = comparison.baseline[indicator]
    # Singapore's support ratio was once 22: showing all of that would flatten the future, which is the subject.
    ceiling = HISTORY_ROOM * np.nanmax(np.abs(comparison.baseline.projected(indicator)))
    scale = Scale.fitting([np.clip(baseline, -ceiling, ceiling)], [comparison.what_if.projected(indicator)])
    title = headlines.label(painter.comparison, indicator)
    traces = painter.lines(indicator, theme.scenario, title)
    labels = painter.labels(painter.end_labels(indicator, theme.scenario), scale, 12)
    axis = scale.axis(5, "%" if indicator.unit is PERCENT else "")
    layout = painter.layout(yaxis=theme.axis(**axis))
    if np.nanmax(baseline) > HEADROOM * ceiling:
        highest = np.nanargmax(baseline)
        words = _(
            "↑ {value} in {year}",
            value=indicator.unit.write(baseline[highest]),
            year=comparison.timeline[highest],
        )
        layout["annotations"] = [caption(words, 1)]
    return Chart(title, {"data": [*traces, labels], "layout": layout}, follows_year=True)
