"""The chance that an indicator ends below a value."""

from dash import html
from dash.development.base_component import Component

from popdash import formats
from popdash.analysis.fan import TRAJECTORIES
from popdash.charts import gallery
from popdash.language import _
from popdash.views.chances import chance_in_words, range_in_words
from popdash.views.view import View
from popdash.web.edits import Edit
from popdash.web.panels import indicators
from popdash.web.screen import Screen
from popdash.web.widgets import box, chart_card, labelled, text, tick_box, ticked


def layout(_view: View) -> list[Component]:
    form = [
        labelled(_("Indicator"), indicators.indicator_menu("goal.indicator")),
        labelled(_("below"), box("goal.value", _("Value"), "wide")),
        labelled(_("in"), box("goal.year", _("Year of the chance"), "year")),
        tick_box(_("Show the range in every chart"), "fan"),
    ]
    method = _(
        "From {count} simulated futures around the sliders’ scenario, in which fertility, mortality and migration "
        "stray as far as simple forecasts have missed in the past. It is popdash’s estimate, not the office’s. "
        "In backtests over twenty years, its 80% range held only two outcomes in three.",
        count=formats.whole(TRAJECTORIES),
    )
    return [
        html.Div(form, className="form"),
        html.Div(
            [text("chance", tag=html.P), html.Progress(className="catching-up")], className="answer", role="status"
        ),
        html.Div([chart_card("chances", [text("chances.readout")])], className="split single short"),
        html.P(method, className="hint"),
    ]


def show(view: View) -> Screen:
    goal = view.goal
    return Screen(
        charts={"chances": gallery.chart("chances", view)},
        texts={"chance": chance_in_words(view), "chances.readout": range_in_words(view)},
        controls={
            "goal.indicator": indicators.menu_props(view, goal.indicator),
            "goal.value": {"value": formats.plain(goal.value)},
            "goal.year": {"value": str(goal.year)},
        },
        props=ticked("fan", is_on=view["fan"] == "on"),
    )


EDITS: dict[str, Edit] = {}
"""Its boxes are the Solve tab's goal."""
