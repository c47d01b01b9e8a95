"""The tab of pinned scenarios."""

from dataclasses import replace
from itertools import count

from dash import html
from dash.development.base_component import Component

from popdash import formats
from popdash.charts import gallery
from popdash.charts.figure import Table
from popdash.language import N_, _
from popdash.links import scenario_file
from popdash.links.pins import MOST_PINS, Pin
from popdash.links.view import View
from popdash.scenarios.indicators import INDICATORS
from popdash.web.ui import about, cards
from popdash.web.ui.edits import file_content, row_and_value
from popdash.web.ui.indicator_menu import indicator_menu, menu_props
from popdash.web.ui.panel import Panel
from popdash.web.ui.screen import Screen
from popdash.web.ui.typed_values import typed_text
from popdash.web.ui.widgets import box, button, chart_card, download, labelled, table, text, upload
from popdash.wording import headlines
from popdash.wording.assumptions import assumptions_in_words


def layout(view: View) -> Component:
    tools = [
        button(_("Pin this scenario"), "pins.add", class_name="primary"),
        download(_("Save to a file"), "scenarios.json"),
        upload(_("Open a file…"), "pins.open"),
    ]
    empty = html.P(
        _(
            "Set the sliders, then pin the scenario. "
            "Up to {count} stay in every chart, in the link and, for each dataset, in this browser.",
            count=MOST_PINS,
        ),
        className="hint",
    )
    pins = [_pin_row(view, index) for index in range(len(view.pins))] or [empty]
    form = [
        labelled(_("Indicator"), indicator_menu()),
        labelled(_("Years in the table"), box("years", _("Years in the table"), "years")),
    ]
    left = html.Div(
        [
            html.Div(tools, className="choices"),
            *pins,
            html.Div(form, className="form"),
            table("compare", _("Levels and gaps")),
        ],
        className="scrolling",
    )
    return html.Div([left, chart_card("indicator", [text("indicator.readout")])], className="split")


def _pin_row(view: View, index: int) -> Component:
    number = index + 1
    return html.Div(
        [
            about.pin_key(view, index),
            box(f"pins.rename#{index}", _("Name of scenario {number}", number=number), "name"),
            button(
                _("Load"),
                "pins.load",
                str(index),
                aria_label=_("Load scenario {number} onto the sliders", number=number),
            ),
            button("×", "pins.remove", str(index), "close", aria_label=_("Remove scenario {number}", number=number)),
            text(f"pins.{index}.words", "hint", html.P),
            text(f"pins.{index}.notes", "notes", html.P),
        ],
        className="pin",
    )


def show(view: View) -> Screen:
    unmoved = _("as in the {comparator}", comparator=view.dataset.about.comparator)
    screen = Screen(
        charts={"indicator": gallery.chart("indicator", view)},
        texts={"indicator.readout": cards.readout(view.comparison, view.indicator)},
        tables={"compare": _levels_and_gaps(view)},
        controls={
            "indicator": menu_props(view, view.indicator),
            "years": {"value": ", ".join(map(str, view.table_years))},
        },
    )
    for index, pin in enumerate(view.pins):
        screen.controls[f"pins.rename#{index}"] = {"value": pin.name}
        screen.texts[f"pins.{index}.words"] = _("; ").join(assumptions_in_words(view.pinned[pin.name])) or unmoved
        screen.texts[f"pins.{index}.notes"] = view.notes_of_pin(pin.name)
    return screen


def _levels_and_gaps(view: View) -> Table:
    comparison, at = view.comparison, view.dataset.timeline.searchsorted(view.table_years)
    rows = []
    for indicator in dict.fromkeys(
        [view.indicator, *(INDICATORS[name] for name in ("total", "share_old", view["ratio"]))]
    ):
        unit, baseline = indicator.unit, comparison.baseline[indicator][at]
        rows += [
            [headlines.label(comparison, indicator)],
            [comparison.about.comparator, *map(unit.write, baseline.tolist())],
        ]
        for name, track in comparison.scenarios:
            cells = zip(
                track[indicator][at].tolist(), unit.shown_gap(track[indicator][at], baseline).tolist(), strict=True
            )
            rows.append(
                [name, *(f"{unit.write(level)}\n{formats.signed(unit.write_gap, gap)}" for level, gap in cells)]
            )
    return Table([_("Scenario"), *map(str, view.table_years)], rows)


def _add(view: View, _value: str) -> View:
    taken = [pin.name for pin in view.pins]
    name = next(
        name for name in (_("Scenario {name}", name=number) for number in count(len(taken) + 1)) if name not in taken
    )
    return view.pinning(Pin.of(name, view.scenario))


def _rename(view: View, text: str) -> View:
    index, name = row_and_value(text, view.pins)
    renamed = replace(view, pins=())
    for position, pin in enumerate(view.pins):
        renamed = renamed.pinning(replace(pin, name=name.strip()) if position == index else pin)
    return renamed


def _remove(view: View, row: str) -> View:
    index = row_and_value(row, view.pins)[0]
    return replace(view, pins=view.pins[:index] + view.pins[index + 1 :])


def _load(view: View, row: str) -> View:
    return view.showing(view.pins[row_and_value(row, view.pins)[0]].within(view.scenario))


def _open(view: View, encoded: str) -> View:
    return scenario_file.read(file_content(encoded)).in_place_of(view).choosing("tab", view["tab"])


def _restore(view: View, document: str) -> View:
    """The pins that the browser kept for this dataset."""
    return replace(view, pins=scenario_file.read(document.encode()).pins)


PANEL = Panel(
    N_("Compare"),
    layout,
    show,
    edits={
        "pins.add": _add,
        "pins.rename": _rename,
        "pins.remove": _remove,
        "pins.load": _load,
        "pins.open": _open,
        "pins.restore": _restore,
        "years": lambda view, typed: view.choosing("years", typed_text(typed)),
    },
    layout_key=lambda view: len(view.pins),
)
