"""The dashboard: its layout, and which panels show a view."""

from threading import Lock

import orjson
from cachetools import LRUCache, cached
from dash import html
from dash.development.base_component import Component

from popdash.charts.figure import dumps
from popdash.language import _
from popdash.links import scenario_file
from popdash.links.sliders import SLIDERS
from popdash.links.view import View
from popdash.web.tabs.catalogue import TABS
from popdash.web.ui import about, export_dialogs, notices, picker, share, sliders, summary, time_bar
from popdash.web.ui.panel import Page
from popdash.web.ui.screen import Screen
from popdash.web.ui.widgets import attributes, brand, button, opens, page_link, text


def layout(view: View) -> Component:
    side_bar = html.Aside(
        [
            brand(view["lang"]),
            picker.dataset_picker(view),
            *(sliders.layout(slider) for slider in SLIDERS.values()),
            html.Div(text("notes", "notes", html.P), role="status"),
            picker.presets(),
        ],
        className="side-bar",
        **attributes(aria_label=_("Assumptions")),
    )
    tabs = html.Nav([button(_(tab.label), "tab", name, id=f"{name}-tab") for name, tab in TABS.items()])
    tools = html.Div(
        [
            button(_("Pin"), "pins.add", title=_("Keep this scenario in every chart")),
            page_link(_("Data"), "data", title=_("Use your own files")),
            opens("share", _("Share")),
            opens("export", _("Export")),
            page_link(_("Present"), "present"),
        ],
        className="choices",
    )
    switches = [button(text(f"{name}.switch"), name, class_name="link", id=name) for name in ("variants", "fan")]
    body = html.Div([about.legend(view, *switches), html.Div(id="tab-body"), time_bar.layout()], className="body")
    main = html.Main([html.Div([tabs, tools], className="top-bar"), *summary.layout(), body, about.source_line()])
    return html.Div(
        [
            side_bar,
            main,
            about.layout(),
            export_dialogs.export_dialog(),
            export_dialogs.numbers_dialog(),
            share.layout(),
            notices.layout(),
        ],
        className="dashboard",
    )


@cached(
    LRUCache(maxsize=64),
    key=lambda view: (view["tab"], view["lang"], view["theme"], TABS[view["tab"]].layout_key(view)),
    lock=Lock(),
)
def _tab_layout(view: View) -> orjson.Fragment:
    """Building Dash's components takes longer than a projection, and a drag never changes them."""
    return orjson.Fragment(dumps(TABS[view["tab"]].layout(view)))


def show(view: View) -> Screen:
    tab = TABS[view["tab"]]
    notes = (
        view.comparison.what_if.result.notes if view["tab"] == "compare" else view.notes
    )  # it has them beside the pins
    screen = Screen(
        texts={
            "notes": " ".join([*sliders.other_levers_in_words(view), *notes]),
            "variants.switch": _("Hide the variants") if view["variants"] == "on" else _("Show published variants"),
            "fan.switch": _("Hide the range") if view["fan"] == "on" else _("Show the likely range"),
            "kept": scenario_file.write(view) if view.pins else "",
        },
        props={
            "variants": {"hidden": not view.dataset.about.variants_label},
            "tab-body": {"children": _tab_layout(view)},
            **{f"{name}-tab": {"aria-current": "page" if name == view["tab"] else "false"} for name in TABS},
        },
    )
    for show_part in (picker.show, sliders.show, summary.show, tab.show, time_bar.show, about.show):
        screen |= show_part(view)
    return screen


PAGE = Page(layout, show, picker.list_key)
