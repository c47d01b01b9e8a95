"""The cards of the main charts, and what is written around them."""

import math
from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from popdash import formats
from popdash.charts import gallery
from popdash.charts.growth import FLOWS
from popdash.charts.pyramid import pyramid_scale
from popdash.charts.theme import THEMES
from popdash.datasets.dataset import Dataset
from popdash.language import N_, _, ngettext
from popdash.links.options import GROUPS, RATIOS
from popdash.links.view import View
from popdash.scenarios.comparison import Comparison
from popdash.scenarios.indicators import INDICATORS, Indicator, group_labels
from popdash.web.ui.screen import Screen
from popdash.web.ui.widgets import box, button, chart_card, explained, menu, text

_RATIO_NAMES = (N_("Support ratio"), N_("Old-age dependency"), N_("Child dependency"), N_("Total dependency"))


def card(name: str, *, with_tools: bool = True) -> Component:
    if not with_tools:
        shares = [text(f"{group}.chip", "chip", id=f"{group}-chip") for group in GROUPS]
        return chart_card(name, shares if name == "shares" else [text(f"{name}.readout")])
    if name == "shares":
        limits = [
            html.Span(_("Split at")),
            box("ages.lower", _("First working age"), "age"),
            box("ages.upper", _("First old age"), "age"),
        ]
        chips = [button(text(f"{group}.chip"), "group", group, "chip", id=f"{group}-chip") for group in GROUPS]
        return chart_card(name, chips, [html.Div(limits, className="age-limits")])
    tools = []
    if name == "support":
        explanation = _(
            "These ratios compare age groups, not workers and dependants: many people of working age have no job, "
            "and many older people have one. A lower support ratio means fewer people of working age for each "
            "older person."
        )
        ratios = {name: _(label) for name, label in zip(RATIOS, _RATIO_NAMES, strict=True)}
        tools = [explained(_("Support ratio"), explanation), menu("ratio", _("Ratio to show"), ratios)]
    return chart_card(name, [text(f"{name}.readout")], tools)


def show_cards(view: View, names: Sequence[str]) -> Screen:
    """The charts and what is written around them."""
    comparison, screen = view.comparison, Screen(charts={name: gallery.chart(name, view) for name in names})
    if "pyramid" in names:
        screen.texts["pyramid.readout"] = _pyramid_readout(comparison)
    if "shares" in names:
        screen |= _show_groups(view)
    if "support" in names:
        screen.texts["support.readout"] = readout(comparison, INDICATORS[view["ratio"]])
    if "indicator" in names:
        screen.texts["indicator.readout"] = readout(comparison, view.indicator)
    if "gap" in names:
        screen.texts["gap.readout"] = [_("In {year}", year=year) for year in comparison.timeline.tolist()]
    if "turning" in names:
        screen.texts["turning.readout"] = " ".join(screen.charts["turning"].notes)
    if "growth" in names:
        screen.texts["growth.readout"] = _growth_readout(comparison)
    return screen


def _show_groups(view: View) -> Screen:
    comparison = view.comparison
    screen = Screen()
    # The largest group takes the rounding, so that the three make 100 and the old share is the key figure's.
    young, old = (comparison.what_if[INDICATORS[name]].round(1) for name in ("share_young", "share_old"))
    for (group, ages), shares in zip(
        group_labels(comparison.ages).items(), (young, 100 - young - old, old), strict=True
    ):
        screen.texts[f"{group}.chip"] = [f"{ages}: {formats.percent(share)}" for share in shares.tolist()]
        style = {"--colour": THEMES[view["theme"]].colours[group].fill}
        screen.props[f"{group}-chip"] = {"style": style}
    return screen


def age_detail(dataset: Dataset) -> str:
    """Which of the pyramid's ages were published one by one."""
    if dataset.width > 1:
        return _("in groups of {width} years", width=dataset.width)
    tables = (dataset.figures.official_population, dataset.figures.past_population)
    first_grouped = min((table.first_grouped_age for table in tables if table is not None), default=dataset.open_age)
    if first_grouped <= 1:
        return _("single ages interpolated")
    if first_grouped < dataset.open_age:
        return _("ages from {age} interpolated", age=first_grouped)
    return _("by single year of age")


def _pyramid_readout(comparison: Comparison) -> list[str]:
    dataset = comparison.dataset
    published, ages = dataset.figures.official_population, age_detail(dataset)
    between = _("year and single ages interpolated")
    known = set(dataset.timeline.tolist() if published is None else published.years.tolist())
    is_cut = comparison.what_if.pyramids[..., -1].max(axis=1) > pyramid_scale(comparison).high
    cut = _("{age}+ runs off the scale", age=dataset.open_age)
    last_known, captions = max(known), []
    for year, runs_off in zip(dataset.timeline.tolist(), is_cut.tolist(), strict=True):
        is_between = dataset.base_year < year < last_known and year not in known
        caption = f"{year} · {between if is_between else ages}"
        captions.append(f"{caption} · {cut}" if runs_off else caption)
    return captions


def readout(comparison: Comparison, indicator: Indicator) -> list[str]:
    plain, compared = _("{value} in {year}"), _("{value} in {year}, against {baseline} in the {comparator}")
    if indicator.has_made_up_rates:
        plain, compared = (_("{name}, with made-up rates", name=pattern) for pattern in (plain, compared))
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
    pattern, width = _("{years}: {births}, {deaths}, {migration}"), comparison.dataset.width
    texts, one_year = [], _("{year}")
    flows = (comparison.what_if[flow].tolist() for flow in FLOWS)
    for year, births, deaths, migration in zip(comparison.timeline.tolist(), *flows, strict=True):
        if math.isnan(births):
            texts.append(_("{year}: no figures for births, deaths and migration", year=year))
            continue
        when = (
            one_year.format(year=year)
            if width == 1
            else _("Each year of {first}–{last}", first=year - width, last=year)
        )
        born, died, moved = formats.people(births), formats.people(deaths), formats.signed(formats.people, migration)
        texts.append(
            pattern.format(
                years=when,
                births=ngettext("{count} birth", "{count} births", born, count=born),
                deaths=ngettext("{count} death", "{count} deaths", died, count=died),
                migration=ngettext("{count} net migrant", "{count} net migrants", moved, count=moved),
            )
        )
    return texts
