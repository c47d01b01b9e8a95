"""The first screen: the headline, the key figures and the four linked views."""

import math
from dataclasses import replace
from functools import partial

from dash import html
from dash.development.base_component import Component

from popdash import formats
from popdash.charts.growth import FLOWS, growth
from popdash.charts.lines import age_shares, indicator_over_time
from popdash.charts.pyramid import pyramid
from popdash.charts.theme import LIGHT
from popdash.charts.timeline import Painter
from popdash.errors import InputError
from popdash.language import N_, _
from popdash.scenarios import grammar, headlines
from popdash.scenarios.comparison import Comparison
from popdash.scenarios.indicators import INDICATORS, group_labels
from popdash.web.screen import Screen
from popdash.web.typed import typed_text
from popdash.web.view import GROUPS, RATIOS, View
from popdash.web.widgets import Edit, box, button, chart_card, explained, menu, text

KEY_FIGURES = ("total", "share_old", "ratio", "median_age", "peak")
_RATIO_NAMES = (N_("Support ratio"), N_("Old-age dependency"), N_("Child dependency"), N_("Total dependency"))


def summary() -> Component:
    figures = [
        html.Div(
            [
                text(f"{name}.label", tag=html.Dt),
                text(f"{name}.value", "value", html.Dd),
                text(f"{name}.gap", "gap", html.Dd),
            ]
        )
        for name in KEY_FIGURES
    ]
    return html.Div(
        [text("headline", "headline", html.H1), html.Dl(figures, className="key-figures")],
        className="summary",
    )


def layout() -> Component:
    limits = html.Div(
        [
            html.Span(_("Split at")),
            box("ages.lower", _("First working age"), "age"),
            box("ages.upper", _("First old age"), "age"),
        ],
        className="age-limits",
    )
    chips = [button(text(f"{group}.chip"), "group", group, "chip", id=f"{group}-chip") for group in GROUPS]
    ratios = menu(
        "ratio",
        _("Ratio to show"),
        {name: _(label) for name, label in zip(RATIOS, _RATIO_NAMES, strict=True)},
    )
    about_ratios = explained(
        _("Support ratio"),
        _(
            "These ratios compare age groups, not workers and dependants: many people of working age have no job, "
            "and many older people have one. A lower support ratio means fewer people of working age for each "
            "older person."
        ),
    )
    return html.Div(
        [
            chart_card("pyramid", [text("pyramid.readout")]),
            chart_card("shares", chips, [limits]),
            chart_card("support", [text("support.readout")], [about_ratios, ratios]),
            chart_card("growth", [text("growth.readout")]),
        ],
        className="charts",
    )


def show_summary(view: View, comparison: Comparison) -> Screen:
    texts: dict[str, str | list[str]] = {
        "headline": headlines.headlines(comparison),
        "peak.label": _("Population peaks"),
    }
    texts["peak.value"], texts["peak.gap"] = headlines.peak(comparison)
    for name in KEY_FIGURES[:-1]:
        indicator = INDICATORS[view["ratio"] if name == "ratio" else name]
        texts[f"{name}.label"] = headlines.label(comparison, indicator)
        texts[f"{name}.value"] = comparison.what_if.written(indicator)
        texts[f"{name}.gap"] = headlines.gaps(comparison, indicator)
    return Screen(texts=texts)


def show(view: View, comparison: Comparison) -> Screen:
    painter, marked = Painter(comparison, LIGHT), view["group"] or None
    chips: dict[str, str | list[str]] = {
        f"{group}.chip": [f"{ages}: {share}" for share in comparison.what_if.written(INDICATORS[f"share_{group}"])]
        for group, ages in group_labels(comparison.ages).items()
    }
    return Screen(
        charts={
            "pyramid": pyramid(painter, marked),
            "shares": age_shares(painter, marked),
            "support": indicator_over_time(painter, INDICATORS[view["ratio"]]),
            "growth": growth(painter, marked),
        },
        texts={
            "pyramid.readout": _pyramid_readout(comparison),
            "support.readout": _ratio_readout(view, comparison),
            "growth.readout": _growth_readout(comparison),
            **chips,
        },
        controls={
            "ratio": {"value": view["ratio"]},
            "ages.lower": {"value": str(comparison.ages.lower)},
            "ages.upper": {"value": str(comparison.ages.upper)},
        },
        props={
            f"{group}-chip": {
                "aria-pressed": str(group == marked).lower(),
                "style": {"--colour": painter.theme.colours[group].fill},
            }
            for group in GROUPS
        },
    )


def _pyramid_readout(comparison: Comparison) -> list[str]:
    dataset = comparison.dataset
    published, past = dataset.figures.official_population, dataset.figures.past_population
    if dataset.width > 1:
        ages = _("in groups of {width} years", width=dataset.width)
    elif any(table is not None and len(table.age_starts) <= dataset.open_age for table in (published, past)):
        ages = _("single ages interpolated")
    else:
        ages = _("by single year of age")
    between = _("year and single ages interpolated")
    known = set(dataset.timeline.tolist() if published is None else published.years.tolist())
    return [
        f"{year} · {ages if year <= dataset.base_year or year in known or year > max(known) else between}"
        for year in dataset.timeline.tolist()
    ]


def _ratio_readout(view: View, comparison: Comparison) -> list[str]:
    indicator = INDICATORS[view["ratio"]]
    plain, compared = _("{value} in {year}"), _("{value} in {year}, against {baseline} in {comparator}")
    rows = zip(
        comparison.timeline.tolist(),
        comparison.what_if.written(indicator),
        comparison.baseline.written(indicator),
        strict=True,
    )
    return [
        (compared if comparison.is_moved and year > comparison.dataset.base_year else plain).format(
            value=value, year=year, baseline=baseline, comparator=comparison.about.comparator
        )
        for year, value, baseline in rows
    ]


def _growth_readout(comparison: Comparison) -> list[str]:
    pattern, width = (
        _("{years}: {births} births, {deaths} deaths, {migration} net migrants"),
        comparison.dataset.width,
    )
    texts = []
    flows = (comparison.what_if[flow].tolist() for flow in FLOWS)
    for year, births, deaths, migration in zip(comparison.timeline.tolist(), *flows, strict=True):
        if math.isnan(births):
            texts.append(_("{year}: no figures for births, deaths and migration", year=year))
            continue
        texts.append(
            pattern.format(
                years=year if width == 1 else _("Each year of {first}–{last}", first=year - width, last=year),
                births=formats.people(births),
                deaths=formats.people(deaths),
                migration=formats.signed(formats.people, migration),
            )
        )
    return texts


def _set_age_limit(which: str, view: View, typed: str) -> View:
    try:
        ages = replace(view.scenario.baseline.plan.ages, **{which: grammar.age(typed_text(typed), view.dataset)})
        grammar.age_limits(str(ages), view.dataset)
    except InputError as reason:
        raise InputError(_("{lever}: {reason}.", lever=_("Age groups"), reason=reason)) from None
    is_usual = (ages.lower, ages.upper) == view.dataset.about.ages
    return view.showing(view.scenario.without(["ages"]) if is_usual else view.scenario.replacing("ages", ages))


EDITS: dict[str, Edit] = {
    "ratio": lambda view, name: view.choosing("ratio", name),
    "group": lambda view, group: view.choosing("group", "" if view["group"] == group else group),
    "ages.lower": partial(_set_age_limit, "lower"),
    "ages.upper": partial(_set_age_limit, "upper"),
}
