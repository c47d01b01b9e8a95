"""Why populations age: a model simple enough to see through."""

from dash import html
from dash.development.base_component import Component

from popdash.charts import gallery
from popdash.language import N_, _
from popdash.links.view import View
from popdash.research.ageing.charts import CHARTS
from popdash.research.ageing.study import model_of
from popdash.research.ageing.wording import assumptions
from popdash.research.controls import Knob, behaviour_not_policy, question
from popdash.web.ui.panel import Panel, Shared
from popdash.web.ui.screen import Screen
from popdash.web.ui.widgets import chart_card, chart_keys, text

KNOBS = (
    Knob("births_fall", N_("Yearly fall in births below their earlier trend, %"), 0.05),
    Knob("earlier_growth", N_("Earlier growth, % a year"), 0.1),
    Knob("ageing_years", N_("Years to look ahead in “People by age”"), 1, is_percent=False),
)


def layout(_view: View) -> list[Component]:
    cards = [chart_card(name, [chart_keys(name)]) for name in CHARTS]
    return [
        question(
            _(
                "Why do fewer births first ease the load on people of working age, and only later age and shrink a "
                "population? Here births fall steadily below their old trend; "
                "the years of easing are the demographic bonus."
            )
        ),
        html.Div([html.Div([knob.layout() for knob in KNOBS], className="scrolling"), *cards], className="split six"),
        html.Div([text("ageing.model", "hint", html.P), behaviour_not_policy()]),
    ]


def show(view: View) -> Screen:
    model = model_of(view)
    screen = Screen(
        charts={name: gallery.chart(name, view) for name in CHARTS},
        texts={"ageing.model": assumptions(model)},
    )
    for knob in KNOBS:
        screen |= knob.show(view)
    return screen


PANEL = Panel(
    N_("Why populations age"),
    layout,
    show,
    edits={name: edit for knob in KNOBS for name, edit in knob.edits.items()},
    lacks=lambda _view: list(Shared),
)
