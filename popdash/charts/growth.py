"""The population over time, above the births, deaths and migration that change it."""

from collections.abc import Callable

import numpy as np

from popdash.charts.axes import Scale
from popdash.charts.figure import Basis, Chart, Json, Live
from popdash.charts.timeline import Label, Painter, of_run, rounded
from popdash.demography.axes import Array
from popdash.language import _
from popdash.scenarios.comparison import Track
from popdash.scenarios.indicators import INDICATORS

FLOWS = BIRTHS, DEATHS, MIGRATION = [INDICATORS[name] for name in ("births", "deaths", "net_migration")]
_UPPER_PANEL = {"yaxis": "y2"}


def growth(painter: Painter, marked_group: str | None) -> Chart:
    comparison, theme = painter.comparison, painter.theme
    size = INDICATORS[marked_group or "total"]
    colour = theme.colours[marked_group].ink if marked_group else theme.scenario
    size_scale = painter.scale([size])
    flow_scale = Scale.fitting(
        [edge for track in comparison.steady for edge in _outer_edges(track)], _outer_edges(comparison.what_if)
    )
    traces = [
        *_flow_areas(painter),
        *_past_flows(painter),
        *_flow_lines(painter),
        painter.labels(_flow_labels(painter), flow_scale, 6.5),
        *painter.lines(size, colour, size.label(comparison.ages), **_UPPER_PANEL),
        painter.labels(painter.end_labels(size, colour), size_scale, 5, **_UPPER_PANEL),
    ]
    layout = painter.layout(
        yaxis=theme.axis(domain=[0, 0.56], zeroline=True, **flow_scale.axis(5)),
        yaxis2=theme.axis(domain=[0.62, 1], **size_scale.axis(3)),
        annotations=[
            painter.caption(size.label(comparison.ages), 1.02),
            painter.caption(_("Change per year, all ages"), 0.6),
            *painter.past_remarks(DEATHS, sign=-1),
        ],
    )
    return Chart(
        _("Population, and what changes it"),
        " ".join(map(painter.summary, (size, *FLOWS))),
        {"data": traces, "layout": layout},
        painter.legend(),
        basis=Basis([size, *FLOWS], has_history=True),
    )


def _outer_edges(track: Track) -> list[Array]:
    migration = track[MIGRATION]
    return [track[BIRTHS] + np.maximum(migration, 0), np.minimum(migration, 0) - track[DEATHS]]


def _projected_flows(track: Track) -> list[Array]:
    """A long step is drawn over the years that it spans, so the base year repeats the first one."""
    flows = [track.projected(flow) for flow in FLOWS]
    return flows if track.result.dataset.width == 1 else [np.append(values[1], values[1:]) for values in flows]


def _flow_areas(painter: Painter) -> list[Json]:
    """Births stand on the axis and deaths hang from it. Net migration is stacked on the side that it helps."""
    comparison = painter.comparison
    births, deaths, migration = _projected_flows(comparison.what_if)

    def area(name: str, edge: Array, amount: Array | None) -> Json:
        indicator = INDICATORS[name]
        trace = painter.trace(
            indicator.label(comparison.ages), comparison.dataset.years, Live(rounded(edge)), indicator
        )
        colour = painter.theme.colours[name].fill
        trace |= {"fill": "tozeroy", "fillcolor": colour, "line": {"width": 0, "color": colour, **_shape(painter)}}
        if amount is None:
            return {**trace, "hoverinfo": "skip", "hovertemplate": ""}
        return {
            **trace,
            **_tooltip(Live(_without_base_year(amount))),
        }

    # Every area reaches to the axis, and the inner ones cover the outer ones.
    return [
        area("net_migration", births + np.maximum(migration, 0), migration),
        area("net_migration", np.minimum(migration, 0) - deaths, None),
        area("births", births, births),
        area("deaths", -deaths, deaths),
    ]


def _shape(painter: Painter) -> Json:
    return {"shape": "vh" if painter.comparison.dataset.width > 1 else "linear", "simplify": False}


def _flow_lines(painter: Painter) -> list[Json]:
    name, years = _("Net change"), painter.comparison.dataset.years

    def change(track: Track) -> Array:
        births, deaths, migration = _projected_flows(track)
        return rounded(births - deaths + migration)

    def line(name: str, track: Track, style: Json, mark: Callable[[Array], object] = lambda values: values) -> Json:
        trace = painter.trace(name, years, mark(change(track)), BIRTHS)
        return {**trace, "line": style | _shape(painter), **_tooltip(mark(_without_base_year(change(track))))}

    own = line(name, painter.comparison.what_if, {"color": painter.theme.text, "width": 2}, Live)
    return [own, *(line(of_run(name, other), track, style) for other, track, style in painter.others())]


def _without_base_year(values: Array) -> Array:
    """Its point only draws the first step, and is no figure for that year."""
    return rounded(np.append(np.nan, values[1:]))


def _tooltip(values: object) -> Json:
    return {"customdata": values, "hovertemplate": "%{customdata:,.0f}"}


def _past_flows(painter: Painter) -> list[Json]:
    """Known for single years only, so they are thin columns and not areas."""
    comparison = painter.comparison
    past = [series for series in map(comparison.history, FLOWS) if series is not None]
    if len(past) < len(FLOWS):
        return []
    births, deaths, migration = (series.values for series in past)
    zero, beyond = np.zeros_like(births), np.where(migration > 0, births, -deaths)
    columns = []
    for flow, amount, start, end in zip(
        FLOWS,
        (births, deaths, migration),
        (zero, zero, beyond),
        (births, -deaths, beyond + migration),
        strict=True,
    ):
        ends = np.stack([start, end, np.full_like(start, np.nan)], axis=1).ravel()
        columns.append(
            {
                **painter.trace(flow.label(comparison.ages), np.repeat(past[0].years, 3), rounded(ends), flow),
                "line": {"color": painter.theme.colours[flow.name].fill, "width": 7},
                **_tooltip(rounded(np.repeat(amount, 3))),
            }
        )
    return columns


def _flow_labels(painter: Painter) -> list[Label]:
    births, deaths, migration = (painter.comparison.what_if[flow][-1] for flow in FLOWS)
    colours = painter.theme.colours
    return [
        Label(_("Births"), births / 2, colours["births"].ink),
        Label(_("Deaths"), -deaths / 2, colours["deaths"].ink),
        Label(
            _("Migration"),
            (births if migration >= 0 else -deaths) + migration / 2,
            colours["net_migration"].ink,
        ),
        Label(_("Net change"), births - deaths + migration, painter.theme.text),
    ]
