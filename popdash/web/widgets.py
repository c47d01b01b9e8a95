"""The components that `assets/` knows how to fill and listen to."""

from collections.abc import Callable, Mapping
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from popdash.language import _
from popdash.web.view import View

Edit = Callable[[View, str], View]
"""What a control does to the view, given its new value."""


def attributes(**named: object) -> dict[str, Any]:
    """`aria_label=` becomes `aria-label`."""
    return {name.replace("_", "-"): value for name, value in named.items()}


def control(name: object) -> dict[str, Any]:
    """The id of a component whose value is sent to the server as an edit."""
    return {"control": name}


def text(name: str, class_name: str = "", tag: Any = html.Span) -> Component:
    return tag(className=class_name, **attributes(data_text=name))


def named(label: str, child: Component, class_name: str = "", value_text: str = "") -> Component:
    """Dash's inputs take no accessible name, so `assets/texts.js` copies it in from this wrapper."""
    return html.Div(child, className=class_name, **attributes(data_name=label, data_value_text=value_text))


def box(name: str, label: str, class_name: str = "", value: str = "") -> Component:
    field = dcc.Input(id=control(name), value=value, type="text", debounce=True, autoComplete="off", maxLength=200)
    return named(label, field, f"box {class_name}")


def menu(name: str, label: str, options: Mapping[str, str] | list[Any], **settings: Any) -> Component:
    settings = {"clearable": False, "searchable": False, "maxHeight": 420, **settings}
    labels: Any = {
        "search": _("Search"),
        "clear_search": _("Clear search"),
        "no_options_found": _("Nothing found"),
    }
    choices: Any = options
    return named(label, dcc.Dropdown(id=control(name), options=choices, labels=labels, **settings), "menu")


def button(children: Any, edit: str, value: str = "", class_name: str = "", **more: Any) -> Component:
    return html.Button(children, className=class_name, **attributes(data_edit=edit, data_value=value, **more))


def explained(term: str, explanation: str | Component) -> Component:
    """A question mark that opens a short explanation in place."""
    summary = html.Summary("?", **attributes(aria_label=_("What does “{term}” mean?", term=term)))
    return html.Details([summary, html.P(explanation)], className="explained")


def chart_card(name: str, subtitle: list[Any], tools: list[Component] | None = None) -> Component:
    return html.Figure(
        [
            html.Figcaption(
                [
                    html.Div([text(f"{name}.title", tag=html.H2), *(tools or [])], className="card-title"),
                    html.Div(subtitle, className="card-subtitle"),
                ]
            ),
            html.Div(
                [html.Div(className="plot", **attributes(data_chart=name)), html.Div(className="cursor")],
                className="plot-frame",
            ),
        ],
        className=f"card card-{name}",
    )


def dialog(name: str, title: str, body: Any) -> Component:
    close = html.Button("×", className="close", **attributes(data_action="close", aria_label=_("Close")))
    return html.Dialog(
        [html.Header([html.H2(title), close]), body], id=f"{name}-dialog", **attributes(aria_label=title)
    )


def opens(name: str, label: str, class_name: str = "") -> Component:
    return html.Button(label, className=class_name, **attributes(data_action="open", data_value=f"{name}-dialog"))
