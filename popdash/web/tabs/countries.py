"""The tab that sets countries side by side."""

from dash import html
from dash.development.base_component import Component

from popdash.analysis.countries import COLUMNS, MEASURES, WHAT_IFS, suggested
from popdash.charts import gallery
from popdash.charts.figure import Table
from popdash.errors import InputError
from popdash.language import N_, _
from popdash.links.view import View
from popdash.web.ui.edits import option
from popdash.web.ui.panel import Panel, Shared
from popdash.web.ui.screen import Screen, SortedTable
from popdash.web.ui.widgets import (
    box,
    button,
    chart_card,
    chart_keys,
    chips,
    download,
    labelled,
    menu,
    opens,
    table,
    text,
)
from popdash.wording import side_by_side
from popdash.wording.turning import turn_labels

TOPICS = {
    "time": N_("Over time"),
    "pyramids": N_("Pyramids"),
    "turning": N_("Turning points"),
    "all": N_("All countries"),
}
_CHARTS = {"time": "countries", "pyramids": "countries_pyramids"}


def layout(view: View) -> Component:
    topic = view["side"]
    what_ifs = {name: _(label) for name, (label, _lever) in WHAT_IFS.items()}
    form = [labelled(_("What-if for all"), menu("what_if", _("What-if for all"), what_ifs), "medium")]
    chosen = [
        html.Div(id="chosen-countries", className="choices"),
        opens("datasets:countries.add", _("+ Add a country"), "choice", id="add-country"),
    ]
    if topic == "time":
        form += [
            labelled(_("Indicator"), menu("measure", _("Indicator"), [])),
            labelled(_("Count years from"), menu("align", _("Count years from"), [])),
        ]
        body = chart_card("countries", [chart_keys("countries")])
    elif topic == "pyramids":
        body = chart_card("countries_pyramids", [text("year"), text("countries_pyramids.summary")])
    else:
        if topic == "all":
            chosen, form = [], [*form, labelled(_("Year"), box("rank_year", _("Year in the table"), "year"))]
        form += [download("CSV", f"countries_{topic}.csv"), html.Progress(className="catching-up")]
        body = html.Div(table("countries", _(TOPICS[topic])), className="scrolling")
    return html.Div(
        [
            chips("side", {name: _(label) for name, label in TOPICS.items()}, topic),
            html.Div(chosen, className="chosen-countries"),
            html.Div(form, className="form"),
            html.Div(body, className="split single"),
            text("countries.notes", "hint", html.P),
        ],
        className="stack",
    )


def show(view: View) -> Screen:
    topic, sides = view["side"], side_by_side.sides(view)
    screen = Screen(
        texts={"countries.notes": " ".join(side_by_side.notes(view))}, controls={"what_if": {"value": view["what_if"]}}
    )
    if topic in _CHARTS:
        screen.charts[_CHARTS[topic]] = chart = gallery.chart(_CHARTS[topic], view)
    if topic == "time":
        events = {"": _("Calendar years"), **turn_labels(view.comparison.ages)}
        measures = {name: side_by_side.measure_label(view, name) for name in MEASURES}
        for name, labels in (("align", events), ("measure", measures)):
            screen.controls[name] = {
                "options": [{"value": key, "label": label} for key, label in labels.items()],
                "value": view[name],
            }
        screen.texts["countries.notes"] = " ".join(chart.notes)
    elif topic == "turning":
        screen.tables["countries"] = Table(*side_by_side.turning_table(view))
        screen.texts["countries.notes"] = " ".join(side_by_side.turning_notes(view))
    if topic == "all":
        screen.tables["countries"] = _ranking(view)
        screen.controls["rank_year"] = {"value": view["rank_year"]}
    else:
        removers = [
            button(
                f"{side.name} ×",
                "countries.remove",
                side.dataset.id,
                "choice",
                aria_label=_("Remove {name}", name=side.name),
            )
            for side in sides
        ]
        screen.props["chosen-countries"] = {"children": removers}
    return screen


def _ranking(view: View) -> SortedTable:
    rows = [
        [name, *(side_by_side.writer(column)(value) for column, value in zip(COLUMNS, values, strict=True))]
        for name, values in side_by_side.ranking(view) or []
    ]
    return SortedTable(
        [_("Country"), *(side_by_side.measure_label(view, each) for each in COLUMNS)],
        rows,
        ["name", *COLUMNS],
        view["sort"],
    )


def _remove(view: View, dataset_id: str) -> View:
    if not (kept := [each for each in view.countries if each != dataset_id]):
        raise InputError(_("Keep at least one country."))
    return view.choosing("countries", ",".join(kept))


PANEL = Panel(
    N_("World"),
    layout,
    show,
    edits={
        **{name: option(name) for name in ("side", "what_if", "measure", "align", "sort", "rank_year")},
        "countries.add": lambda view, dataset_id: view.choosing("countries", ",".join([*view.countries, dataset_id])),
        "countries.remove": _remove,
    },
    layout_key=lambda view: view["side"],
    lacks=lambda view: set(Shared) - ({Shared.YEAR} if view["side"] == "pyramids" else set()),
    on_opening=lambda view: view.choosing("countries", view["countries"] or ",".join(suggested(view.dataset.id))),
)
