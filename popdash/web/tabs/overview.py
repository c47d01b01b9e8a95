"""The first screen: the headline, the key figures and the four linked views."""

from dataclasses import asdict, replace
from functools import partial

from dash import html
from dash.development.base_component import Component

from popdash.language import N_, _
from popdash.links.options import GROUPS, LINKED_VIEWS
from popdash.links.view import View
from popdash.scenarios import grammar
from popdash.web.ui.cards import card, show_cards
from popdash.web.ui.edits import concerning, option, toggle
from popdash.web.ui.panel import Panel
from popdash.web.ui.screen import Screen
from popdash.web.ui.typed_values import typed_text


def layout(_view: View) -> Component:
    return html.Div([card(name) for name in LINKED_VIEWS], className="charts")


def show(view: View) -> Screen:
    screen = show_cards(view, LINKED_VIEWS)
    screen.controls |= {f"ages.{which}": {"value": str(age)} for which, age in asdict(view.comparison.ages).items()}
    screen.controls["ratio"] = {"value": view["ratio"]}
    for group in GROUPS:
        screen.props[f"{group}-chip"]["aria-pressed"] = str(group == view["group"]).lower()
    return screen


def _set_age_limit(which: str, view: View, typed: str) -> View:
    with concerning(_("Age groups")):
        ages = replace(view.scenario.baseline.plan.ages, **{which: grammar.age(typed_text(typed), view.dataset)})
        grammar.age_limits(str(ages), view.dataset)
    is_usual = (ages.lower, ages.upper) == view.dataset.about.ages
    return view.showing(view.scenario.without(["ages"]) if is_usual else view.scenario.replacing("ages", ages))


PANEL = Panel(
    N_("Overview"),
    layout,
    show,
    edits={
        "ratio": option("ratio"),
        "group": lambda view, group: toggle("group", group)(view, group),
        "ages.lower": partial(_set_age_limit, "lower"),
        "ages.upper": partial(_set_age_limit, "upper"),
    },
)
