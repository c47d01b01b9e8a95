"""The dashboard: its layout, and which panels show a view."""

from threading import Lock
from types import ModuleType

import orjson
from cachetools import LRUCache, cached
from dash import html
from dash.development.base_component import Component

from popdash.charts.figure import dumps
from popdash.language import N_, _
from popdash.views import scenario_file
from popdash.views.sliders import SLIDERS
from popdash.views.view import View
from popdash.web.panels import (
    about,
    assumptions,
    chances,
    compare,
    countries,
    explain,
    indicators,
    notices,
    overview,
    picker,
    sensitivity,
    share,
    sliders,
    solve,
    summary,
    take_away,
    time_bar,
    variants,
)
from popdash.web.panels.topics import Topics
from popdash.web.research import ageing, build_tfr, nowcast, outcome, parity, trends
from popdash.web.screen import Screen
from popdash.web.widgets import attributes, brand, button, opens, page_link, text

RANGE = Topics(
    "range",
    {
        "chances": (N_("Chances"), chances),
        "variants": (N_("Variants"), variants),
        "sensitivity": (N_("What matters most"), sensitivity),
    },
)
RESEARCH = Topics(
    "tool",
    {
        "trends": (N_("If past trends continue"), trends),
        "outcome": (N_("How a projection turned out"), outcome),
        "build_tfr": (N_("Build a TFR"), build_tfr),
        "parity": (N_("Marriage and parity table"), parity),
        "nowcast": (N_("This year’s TFR"), nowcast),
        "ageing": (N_("Why populations age"), ageing),
    },
)
TABS: dict[str, tuple[str, ModuleType | Topics]] = {
    "overview": (N_("Overview"), overview),
    "assumptions": (N_("Assumptions"), assumptions),
    "indicators": (N_("Age groups"), indicators),
    "compare": (N_("Compare"), compare),
    "solve": (N_("Solve"), solve),
    "explain": (N_("Explain"), explain),
    "range": (N_("Range"), RANGE),
    "countries": (N_("Countries"), countries),
    "research": (N_("Research"), RESEARCH),
}
TAB_PANELS = [panel for _label, panel in TABS.values()]


def layout_key(view: View) -> str:
    return picker.list_key(view)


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
    tabs = html.Nav([button(_(label), "tab", name, id=f"{name}-tab") for name, (label, _panel) in TABS.items()])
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
            take_away.export_dialog(),
            take_away.numbers_dialog(),
            share.layout(),
            notices.layout(),
        ],
        className="dashboard",
    )


@cached(
    LRUCache(maxsize=64),
    key=lambda view: (
        *(view[name] for name in ("tab", "topic", "range", "side", "tool", "indicator", "lang", "theme")),
        len(view.pins),
    ),
    lock=Lock(),
)
def _tab_layout(view: View) -> orjson.Fragment:
    """Building Dash's components takes longer than a projection, and a drag never changes them."""
    return orjson.Fragment(dumps(TABS[view["tab"]][1].layout(view)))


def show(view: View) -> Screen:
    tab = TABS[view["tab"]][1]
    notes = view.comparison.what_if.result.notes if tab is compare else view.notes  # it has them beside the pins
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
    for panel in (picker, sliders, summary, tab, time_bar, about):
        screen |= panel.show(view)
    return screen
