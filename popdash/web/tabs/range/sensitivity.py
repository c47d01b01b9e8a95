"""Which assumption matters most."""

from dash import html
from dash.development.base_component import Component

from popdash.charts import gallery
from popdash.charts.variants import steps_in_words
from popdash.language import N_, _
from popdash.links.view import View
from popdash.web.ui.indicator_menu import indicator_menu, menu_props
from popdash.web.ui.panel import Panel
from popdash.web.ui.screen import Screen
from popdash.web.ui.widgets import chart_card, labelled, text


def layout(_view: View) -> list[Component]:
    form = [labelled(_("Indicator"), indicator_menu()), text("variants.steps", "explanation", html.P)]
    return [
        html.Div(form, className="form"),
        html.Div([chart_card("tornado", [text("tornado.readout")])], className="split single"),
    ]


def show(view: View) -> Screen:
    readout = [_("In {year}", year=year) for year in view.dataset.timeline.tolist()]
    return Screen(
        charts={"tornado": gallery.chart("tornado", view)},
        texts={"variants.steps": steps_in_words(view.dataset), "tornado.readout": readout},
        controls={"indicator": menu_props(view, view.indicator)},
    )


PANEL = Panel(N_("What matters most"), layout, show)
