"""What the pages for an audience share: the chosen charts, and the assumptions in words."""

from dash import html
from dash.development.base_component import Component

from popdash.exports.provenance import assumption_lines
from popdash.language import paragraph
from popdash.links.view import View
from popdash.web.ui import about, cards, time_bar
from popdash.web.ui.panel import chosen_indicator, usual_finding
from popdash.web.ui.screen import Screen
from popdash.wording.findings import Finding


def charts(view: View) -> Component:
    names = view.chart_names
    return html.Div([cards.card(name, with_tools=False) for name in names], className=f"charts count-{len(names)}")


def finding(view: View) -> Finding:
    """Where one chart stands alone, it is about that chart."""
    match view.chart_names:
        case ["indicator" | "gap"]:
            return chosen_indicator(view)
        case ["support"]:
            return chosen_indicator(view.choosing("indicator", view["ratio"]))
        case ["shares"]:
            return chosen_indicator(view.choosing("indicator", f"share_{view['group'] or 'old'}"))
        case _:
            return usual_finding(view)


def show(view: View) -> Screen:
    assumptions = assumption_lines(view) if view.scenario.moved_parts or view.pins else []
    screen = Screen(
        texts={
            **finding(view)._asdict(),
            "assumptions": paragraph(assumptions),
            "notes": paragraph(view.notes),
        }
    )
    return screen | cards.show_cards(view, view.chart_names) | time_bar.show(view) | about.show(view)
