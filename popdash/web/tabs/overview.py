"""The first screen: the population, the pyramid and three small charts, linked by the year."""

from dash import html
from dash.development.base_component import Component

from popdash.language import N_
from popdash.links.options import GROUPS, OVERVIEW_CHARTS
from popdash.links.view import View
from popdash.web.ui.cards import card, chart_chips, show_cards
from popdash.web.ui.edits import option, toggle
from popdash.web.ui.panel import Panel
from popdash.web.ui.screen import Screen


def layout(_view: View) -> Component:
    chips = chart_chips(OVERVIEW_CHARTS)
    return html.Div(
        [chips, html.Div([card(name) for name in OVERVIEW_CHARTS], className="overview")], className="stack"
    )


def show(view: View) -> Screen:
    screen = show_cards(view, OVERVIEW_CHARTS)
    for group in GROUPS:
        screen.props[f"{group}-chip"]["aria-pressed"] = str(group == view["group"]).lower()
    return screen


PANEL = Panel(
    N_("Overview"),
    layout,
    show,
    edits={"ratio": option("ratio"), "group": lambda view, group: toggle("group", group)(view, group)},
)
