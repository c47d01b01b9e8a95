"""Indicators over time: the age shares, and any single indicator."""

import numpy as np

from popdash.charts.axes import Scale
from popdash.charts.figure import Basis, Chart, Held
from popdash.charts.timeline import Label, Painter
from popdash.language import _
from popdash.scenarios.indicators import INDICATORS, PEOPLE, PERCENT, Indicator, group_labels
from popdash.wording import headlines
from popdash.wording.chances import why_no_range

FADED = 0.25
# Singapore's support ratio was once 22, and a ratio whose denominator dies out has no bound.
# Showing all of either would flatten everything else, so each gets this multiple of the baseline's highest value.
HISTORY_ROOM = 1.3
RATIO_ROOM = 6


def age_shares(painter: Painter, marked_group: str | None) -> Chart:
    comparison, theme = painter.comparison, painter.theme
    groups = group_labels(comparison.ages)
    shares = {group: INDICATORS[f"share_{group}"] for group in groups}
    scale = painter.scale(list(shares.values()))
    series, traces, labels = [], [], []
    for group, share in shares.items():
        colour = theme.colours[group].ink
        opacity = 1 if marked_group in (None, group) else FADED
        of_group = painter.series(share, share.label(comparison.ages))
        series += of_group
        traces += [line | {"opacity": opacity} for line in painter.lines(of_group, colour, is_crowded=True)]
        labels.append(Label(groups[group], comparison.what_if[share][-1], colour))
    # With so many lines, one tooltip for them all would hide the chart.
    layout = painter.layout(yaxis=theme.axis(**scale.axis(5, "%")), hovermode="closest", hoverdistance=-1)
    figure = {"data": [*traces, painter.labels(labels, scale, 12)], "layout": layout}
    return Chart(
        _("Share in each age group"),
        " ".join(map(painter.summary, shares.values())),
        figure,
        painter.legend(with_what_if=False),
        series=series,
    )


def indicator_over_time(painter: Painter, indicator: Indicator, lines_of_text: int = 22) -> Chart:
    """`lines_of_text` is how many labels its height has room for."""
    comparison, theme = painter.comparison, painter.theme
    baseline, highest = (
        comparison.baseline[indicator],
        np.nanmax(np.abs(comparison.baseline.projected(indicator)), initial=0),
    )
    room = np.inf if indicator.unit is PEOPLE or not highest else RATIO_ROOM * highest
    scale = Scale.fitting(
        [
            np.clip(baseline, -HISTORY_ROOM * highest, HISTORY_ROOM * highest),
            *(np.minimum(track.projected(indicator), room) for track in comparison.pinned.values()),
            *(each.values for each in painter.variants(indicator).values()),
        ],
        [np.minimum(each, room) for each in (comparison.what_if.projected(indicator), painter.fan_edges(indicator))],
    )
    values = np.nan_to_num(comparison.what_if[indicator])
    top = values.argmax()
    beyond = _("↑ {value} in {year}", value=indicator.unit.write(values[top]), year=comparison.timeline[top])
    title = headlines.label(comparison, indicator)
    captions = [*([painter.caption(beyond, 1)] if values[top] > scale.high else []), *painter.past_remarks(indicator)]
    notes = why_no_range(painter.fan, indicator, comparison.dataset, title) if painter.fan else []
    if notes:
        captions.append(painter.caption(_no_range_in_brief(painter, indicator), 1) | {"x": 1, "xanchor": "right"})
    layout = painter.layout(
        yaxis=theme.axis(**scale.axis(5, "%" if indicator.unit is PERCENT else "")), annotations=Held(captions)
    )
    series = painter.series(indicator, title)
    labels = painter.labels(
        [*painter.end_labels(series, theme.scenario), *painter.variant_labels(series)], scale, lines_of_text
    )
    return Chart(
        title,
        painter.summary(indicator),
        {"data": [*painter.lines(series, theme.scenario), labels], "layout": layout},
        painter.legend(),
        basis=Basis([indicator], has_history=True),
        notes=notes,
        series=series,
    )


def _no_range_in_brief(painter: Painter, indicator: Indicator) -> str:
    if painter.fan and (first := painter.fan.too_wide_from(indicator)) is not None:
        return _("Too uncertain for a range from {year} on", year=painter.comparison.dataset.years[first])
    return _("No range: this is not simulated")
