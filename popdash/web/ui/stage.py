"""What the pages for an audience share: the chosen charts, and the assumptions in words."""

from dash import html
from dash.development.base_component import Component

from popdash.exports.provenance import assumption_lines
from popdash.links.view import View
from popdash.web.ui import about, cards, time_bar
from popdash.web.ui.screen import Screen
from popdash.wording import headlines


def charts(view: View) -> Component:
    names = view.chart_names
    return html.Div([cards.card(name, with_tools=False) for name in names], className=f"charts count-{len(names)}")


def show(view: View) -> Screen:
    assumptions = assumption_lines(view) if view.scenario.moved_parts or view.pins else []
    screen = Screen(
        texts={
            "headline": headlines.headlines(view.comparison),
            "assumptions": " ".join(assumptions),
            "notes": " ".join(view.notes),
        }
    )
    return screen | cards.show_cards(view, view.chart_names) | time_bar.show(view) | about.show(view)
