"""Which assumption matters most."""

from dash import html
from dash.development.base_component import Component

from popdash.charts import gallery
from popdash.language import N_, _
from popdash.links.view import View
from popdash.web.ui.indicator_menu import indicator_menu, menu_props
from popdash.web.ui.panel import Panel, Shared
from popdash.web.ui.screen import Screen
from popdash.web.ui.widgets import chart_card, labelled, text
from popdash.wording.variants import sensitivity_finding, steps_in_words


def layout(_view: View) -> list[Component]:
    return [
        html.Div(labelled(_("Indicator"), indicator_menu()), className="form"),
        html.Div([chart_card("tornado", [])], className="split single short"),
        text("variants.steps", "hint", html.P),
    ]


def show(view: View) -> Screen:
    return Screen(
        charts={"tornado": gallery.chart("tornado", view)},
        texts={"variants.steps": steps_in_words(view.dataset)},
        controls={"indicator": menu_props(view, view.indicator)},
    )


PANEL = Panel(
    N_("What matters most"),
    layout,
    show,
    finding=sensitivity_finding,
    lacks=lambda _view: [Shared.LEGEND, Shared.SLIDERS],
)
