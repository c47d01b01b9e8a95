"""The page for an iframe in someone else's report."""

from dash import html
from dash.development.base_component import Component

from popdash.language import _
from popdash.views.sliders import SLIDERS
from popdash.views.view import View
from popdash.web.panels import about, notices, sliders, stage, take_away, time_bar
from popdash.web.screen import Screen
from popdash.web.widgets import page_link, text


def layout_key(view: View) -> str:
    return f"{view['view']} {view['sliders']}"


def layout(view: View) -> Component:
    levers = [sliders.layout(SLIDERS[name]) for name in view.slider_names]
    link = page_link(_("Open the full view"), "./", target="_blank", rel="noopener")
    return html.Div([body(view, levers, link), take_away.numbers_dialog(), notices.layout()], className="embed")


def body(view: View, levers: list[Component], link: Component) -> Component:
    """The standalone report has the same body, with sliders of its own."""
    return html.Main(
        [
            text("headline", "headline", html.H1),
            html.Div(levers, className="levers"),
            text("notes", "notes", html.P),
            about.legend(view),
            stage.charts(view),
            time_bar.layout(),
            html.Footer([text("assumptions"), " ", text("source"), " ", link], className="source"),
        ]
    )


def show(view: View) -> Screen:
    return stage.show(view) | sliders.show(view, view.slider_names)
