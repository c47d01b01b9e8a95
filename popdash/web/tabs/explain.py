"""The tab that says why."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np
from dash import html
from dash.development.base_component import Component

from popdash import formats
from popdash.analysis.attribution import why_no_causes
from popdash.charts import gallery
from popdash.demography.fertility import net_maternity, replacement_fertility
from popdash.language import N_, _
from popdash.links.view import View
from popdash.rounding import adding_up
from popdash.web.ui.edits import option
from popdash.web.ui.indicator_menu import indicator_menu, menu_props
from popdash.web.ui.panel import Panel
from popdash.web.ui.screen import Screen
from popdash.web.ui.widgets import chart_card, chips, labelled, text


@dataclass(frozen=True)
class Topic:
    label: str
    charts: tuple[str, ...]
    explanation: str
    takes_indicator: bool = False


TOPICS = {
    "gap": Topic(
        N_("What each change does"),
        ("gap", "gap_over_time"),
        N_(
            "How much of the gap each lever causes. "
            "What levers do only together is shared between them, so the parts add up exactly."
        ),
        takes_indicator=True,
    ),
    "cause": Topic(
        N_("The change, by cause"),
        ("cause", "cause_over_time"),
        N_(
            "Momentum is what today’s age structure would do alone, with replacement fertility, today’s death rates "
            "and no migration. Each further cause is added in turn."
        ),
        takes_indicator=True,
    ),
    "cohorts": Topic(
        N_("Growth by cohort"),
        ("cohorts",),
        N_(
            "Newborns add to the population; every other cohort gains migrants and loses those who die. The marks show "
            "the same rates in the age structure that they would settle into."
        ),
    ),
    "stable": Topic(
        N_("The stable population"),
        ("stable",),
        N_(
            "The outline is the shape that the chosen year’s birth and death rates would settle into, "
            "with no migration."
        ),
    ),
    "turning": Topic(
        N_("Turning points"),
        ("turning",),
        N_(
            "Only lasting turns count: a fall starts at the highest point, and a level counts as passed if that is "
            "never undone for ten years. The demographic bonus is the time during which the young and the old, "
            "together, shrink against the working ages."
        ),
    ),
}


def _refusal(view: View) -> str:
    return why_no_causes(view.indicator, view.comparison.ages) if view.topic == "cause" else ""


def layout(view: View) -> Component:
    topic = TOPICS[view.topic]
    form = [labelled(_("Indicator"), indicator_menu())] if topic.takes_indicator else []
    cards = [chart_card(name, [text(f"{name}.readout")]) for name in topic.charts]
    if _refusal(view):
        cards = [text("explain.refusal", "notes", html.P, role="status")]
    return html.Div(
        [
            chips("topic", {name: _(each.label) for name, each in TOPICS.items()}, view.topic),
            html.Div([*form, html.P(_(topic.explanation), className="explanation")], className="form"),
            html.Div(cards, className="split" if len(cards) > 1 else "split single"),
        ],
        className="stack",
    )


def show(view: View) -> Screen:
    name, topic = view.topic, TOPICS[view.topic]
    screen = Screen(controls={"indicator": menu_props(view, view.indicator)} if topic.takes_indicator else {})
    if refusal := _refusal(view):
        return screen | Screen(texts={"explain.refusal": refusal})
    screen.charts = {chart: gallery.chart(chart, view) for chart in topic.charts}
    if name == "gap" and not view.comparison.is_moved:
        screen.texts["gap.readout"] = _("There is no gap yet: move a slider.")
    elif name == "turning":
        key = _(
            "Dots are the sliders’ scenario, rings the {comparator}, and diamonds pinned scenarios.",
            comparator=view.dataset.about.comparator,
        )
        screen.texts["turning.readout"] = " ".join([key, *screen.charts["turning"].notes])
    else:
        projected = {"cohorts": _cohort_readout, "stable": _stable_readout}.get(name, _years)(view)
        earlier = len(view.dataset.timeline) - len(projected)
        too_early = _("Choose a year after {year}.", year=view.dataset.base_year)
        screen.texts[f"{name}.readout"] = [too_early] * earlier + projected
    return screen


def _years(view: View) -> list[str]:
    return [_("In {year}", year=year) for year in view.dataset.years[1:].tolist()]


def _cohort_readout(view: View) -> list[str]:
    growth = view.comparison.what_if.cohort_growth
    pattern = _("{year}: the rates alone give {stable} per 1,000 and the age structure {structure}, making {growth}.")
    shares = np.column_stack([growth.actual.sum(axis=1) - growth.due_to_structure, growth.due_to_structure])
    per_1000 = 1000 * shares / view.dataset.width
    shown = adding_up(per_1000, per_1000.sum(axis=1), 0.1).tolist()
    write = partial(formats.signed, formats.fixed(1))
    return [
        pattern.format(year=year, growth=write(stable + structure), stable=write(stable), structure=write(structure))
        for year, (stable, structure) in zip(view.dataset.years[1:].tolist(), shown, strict=True)
    ]


def _stable_readout(view: View) -> list[str]:
    track = view.comparison.what_if
    now = track.result.assumptions
    rates = now.fertility, now.survival, now.girl_share, now.width
    yearly_growth = (1 + track.stable.growth) ** (1 / now.width) - 1
    with np.errstate(invalid="ignore"):
        replacement = replacement_fertility(*rates)
    pattern = _(
        "{year}: each generation is {size} times the last, for growth of {growth} a year. "
        "Replacement needs {tfr} children."
    )
    return [
        _("{year}: too few births for a stable population.", year=year)
        if math.isnan(growth)
        else pattern.format(
            year=year,
            size=formats.fixed(2)(size),
            growth=formats.signed(formats.percent, 100 * growth),
            tfr=formats.fixed(2)(tfr),
        )
        for year, size, growth, tfr in zip(
            view.dataset.years[1:].tolist(), net_maternity(*rates).sum(axis=1), yearly_growth, replacement, strict=True
        )
    ]


PANEL = Panel(
    N_("Explain"),
    layout,
    show,
    edits={"topic": option("topic")},
    layout_key=lambda view: (view.topic, bool(_refusal(view))),
)
