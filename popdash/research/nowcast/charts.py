"""The TFR month by month, and what it is made of."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from popdash.charts.axes import Scale
from popdash.charts.curves import Curve, curve_chart
from popdash.charts.figure import Chart, Live
from popdash.charts.timeline import Drawing, Painter
from popdash.language import N_, _
from popdash.links.view import View
from popdash.research.nowcast import wording as words
from popdash.research.nowcast.estimate import Estimate
from popdash.wording.assumptions import source_line

SPLIT_LABELS = {
    "age": N_("Fertility by mother’s age"),
    "order": N_("Fertility by birth order"),
    "nationality": N_("Fertility by mother’s nationality"),
    "months": N_("Births by month"),
}
MONTHS_OF_BIRTHS = 48


def rolling_chart(painter: Painter, view: View) -> Chart:
    now, theme = Estimate(view), painter.theme
    point = {"size": 9, "color": theme.pinned[0]}
    curves = [
        Curve(_("Last twelve months"), now.months, now.rolling, {"color": theme.scenario, "width": 2.2}),
        Curve(_("Estimate for {year}", year=now.year), _decembers([now.year]), np.array([now.tfr]), {}, point),
    ]
    if now.is_recent:
        name, when = view.dataset.about.comparator_short, _decembers([now.start.year])
        curves.append(
            Curve(name, when, np.array([now.assumed]), {}, {**point, "symbol": "circle-open", "color": theme.baseline})
        )
    past = view.dataset.figures.past_points.get("tfr")
    if past is not None and (shown := (past.years >= now.births.first_year) & (past.years <= now.year)).any():
        curves.append(Curve(_("History"), _decembers(past.years[shown]), past.values[shown], theme.baseline_line))
    values = np.concatenate([curve.y for curve in curves])
    # From zero, the few hundredths that matter here would not show.
    scale = Scale(0.93 * np.nanmin(values), 1.05 * np.nanmax(values)) if np.isfinite(values).any() else None
    return _chart(painter, now, _("Fertility month by month"), curves, scale=scale)


def parts_chart(painter: Painter, view: View) -> Chart:
    now, theme = Estimate(view), painter.theme
    title = _(SPLIT_LABELS[now.split])
    if now.split != "months":
        parts = enumerate(now.parts(now.split).items())
        curves = [Curve(name, now.months, values, theme.pinned_line(at)) for at, (name, values) in parts]
        return _chart(painter, now, title, curves, decimals=3)
    months, final = now.months[-MONTHS_OF_BIRTHS:], now.births.final.ravel()[-MONTHS_OF_BIRTHS:]
    estimated = np.where(np.isnan(final[-12:]), now.estimate.by_month, np.nan)
    curves = [
        Curve(_("Counted"), months, final, {"color": theme.scenario, "width": 2}),
        Curve(_("Estimated"), months[-12:], estimated, {}, {"size": 6, "color": theme.pinned[0]}),
    ]
    return _chart(painter, now, title, curves, decimals=0)


def _decembers(years: Iterable[int]) -> np.ndarray:
    """A year's TFR is that of the twelve months that end in its December."""
    return np.array([f"{year}-12" for year in years])


def _chart(
    painter: Painter, now: Estimate, title: str, curves: list[Curve], *, scale: Scale | None = None, decimals: int = 2
) -> Chart:
    answer = words.answer(now).in_sentences(0)
    caveat = _("This is popdash’s estimate from monthly births: not an official figure, and not a forecast.")
    notes = [answer, words.error(now), *words.notes(now), caveat, source_line(now.view.dataset.about)]
    chart = curve_chart(
        painter.theme,
        f"{title} · {now.source}",
        answer,
        _("Month"),
        curves,
        scale=scale,
        decimals=decimals,
        notes=notes,
    )
    layout = dict(chart.figure["layout"])
    # The estimate stands at the very end, and needs room.
    last_year = max(int(curve.x[-1][:4]) for curve in curves)
    limits = [str(curves[0].x[0]), f"{last_year + 1}-{min(12, 2 + len(curves[0].x) // 40):02}"]
    layout["xaxis"] |= {"type": "date", "range": limits, "hoverformat": "%Y-%m", "tickformat": "%Y"}
    layout["xaxis"] |= {"dtick": f"M{12 * (1 + len(curves[0].x) // 84)}", "tick0": "2000-01-01"}
    if now.is_made_up:  # in the plot itself, so that no cropped picture loses it
        middle = {"xref": "paper", "yref": "paper", "x": 0.5, "y": 1, "yanchor": "top", "showarrow": False}
        layout["annotations"] = [{**middle, "text": now.source, "font": {"size": 18}, "opacity": 0.7}]
    # The page moves a line by arithmetic on its points, so the months go as milliseconds.
    traces = [
        {**trace, "x": Live(curve.x.astype("datetime64[ms]").astype(float))}
        for trace, curve in zip(chart.figure["data"], curves, strict=True)
    ]
    return replace(chart, figure={"data": traces, "layout": layout})


CHARTS: dict[str, Drawing] = {"nowcast": rolling_chart, "nowcast_parts": parts_chart}
