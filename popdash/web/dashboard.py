"""The dashboard: its layout, and which panels show a view."""

from dash import html
from dash.development.base_component import Component

from popdash.language import _
from popdash.scenarios.comparison import Comparison
from popdash.web.panels import about, overview, picker, sliders, time_bar
from popdash.web.screen import Screen
from popdash.web.sliders import SLIDERS
from popdash.web.view import View
from popdash.web.widgets import Edit, attributes, text

EDITS: dict[str, Edit] = picker.EDITS | sliders.EDITS | overview.EDITS
DIALOGS = {"about-dialog": about.show_dialog}


def layout() -> Component:
    side_bar = html.Aside(
        [
            html.Div([html.Strong("popdash"), html.Span(_("population what-ifs"))], className="brand"),
            picker.dataset_picker(),
            *(sliders.layout(slider) for slider in SLIDERS.values()),
            html.Div(text("notes", "notes", html.P), role="status"),
            picker.presets(),
        ],
        className="side-bar",
        **attributes(aria_label=_("Assumptions")),
    )
    main = html.Main(
        [
            overview.summary(),
            about.legend(),
            overview.layout(),
            time_bar.layout(),
            about.source_line(),
        ]
    )
    return html.Div([side_bar, main, about.layout(), notices()], className="dashboard")


def notices() -> Component:
    dismiss = html.Button("×", className="close", **attributes(data_action="dismiss", aria_label=_("Dismiss")))
    offline = _("The server cannot be reached, so the charts show your earlier settings. Trying again…")
    return html.Div(
        [
            html.Div([html.Div(id="problems", role="alert"), dismiss], className="problems"),
            html.P(offline, className="offline", role="status"),
        ],
        className="notices",
    )


def show(view: View, open_dialog: str) -> Screen:
    comparison = Comparison.of(view.scenario)
    screen = Screen(
        texts={
            "notes": " ".join(comparison.what_if.result.notes),
            "title": _("{name}: what if? · popdash", name=comparison.about.name),
        }
    )
    panels = [picker.show, sliders.show, overview.show_summary, overview.show, time_bar.show, about.show]
    for panel in panels + ([DIALOGS[open_dialog]] if open_dialog in DIALOGS else []):
        screen |= panel(view, comparison)
    return screen
