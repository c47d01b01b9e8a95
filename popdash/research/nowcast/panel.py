"""This year's TFR, from monthly births."""

from dash import html
from dash.development.base_component import Component

from popdash import formats
from popdash.charts import gallery
from popdash.language import N_, _, paragraph
from popdash.links.view import View
from popdash.research.controls import TableChooser, behaviour_not_policy, question
from popdash.research.nowcast import wording as words
from popdash.research.nowcast.charts import SPLIT_LABELS
from popdash.research.nowcast.estimate import Estimate
from popdash.web.ui.edits import option
from popdash.web.ui.panel import Panel, Shared
from popdash.web.ui.screen import Screen
from popdash.web.ui.widgets import button, chart_card, chart_keys, labelled, menu, text

TABLE = TableChooser("births_table")
_CHARTS = ("nowcast", "nowcast_parts")


def _example_file() -> str:
    months = [(2018 + at // 12, at % 12 + 1, 2700 - 3 * at + 20 * (at * 5 % 7)) for at in range(106)]
    rows = (f"{year},{month},{births}" for year, month, births in months)
    return "\n".join([_("Made-up example"), "Year,Month,Births", *rows])


def layout(_view: View) -> list[Component]:
    form = [
        labelled(_("Second chart"), menu("births_split", _("Second chart"), [])),
        html.Div(
            labelled(_("Country"), menu("births_country", _("Country"), [], searchable=True), "short"), id="country"
        ),
        TABLE.layout(_example_file(), "made-up-births.csv"),
    ]
    start = button(_("Start from this value"), "nowcast.start", class_name="primary", id="nowcast-start")
    return [
        question(
            _(
                "Where is fertility now, before the year’s statistics are out? Monthly births give the fertility "
                "of the last twelve months, and an estimate for the calendar year."
            )
        ),
        html.Div(form, className="form"),
        html.Div([chart_card(name, [chart_keys(name)]) for name in _CHARTS], className="split short"),
        html.Div([start, text("nowcast.start", "hint")], className="choices"),
        html.Div([text("nowcast.error", tag=html.P), text("nowcast.notes", "hint", html.P), behaviour_not_policy()]),
    ]


def show(view: View) -> Screen:
    now = Estimate(view)
    start = now.obstacle or _(
        "This sets fertility to {tfr} in {year}. After that it follows the trend in {projection}.",
        projection=view.dataset.about.projection,
        tfr=formats.fixed(2)(now.start.value),
        year=now.start.year,
    )
    splits = [{"value": name, "label": _(SPLIT_LABELS[name])} for name in (*now.splits, "months")]
    return TABLE.show(view) | Screen(
        charts={name: gallery.chart(name, view) for name in _CHARTS},
        texts={
            "nowcast.start": "" if now.mismatch else start,
            "nowcast.error": "" if now.mismatch else words.error(now),
            "nowcast.notes": paragraph(words.notes(now)),
        },
        controls={
            "births_split": {"options": splits, "value": now.split},
            "births_country": {"options": list(now.countries), "value": now.country},
        },
        props={
            "nowcast-start": {"disabled": bool(now.obstacle) or now.started() == view},
            "country": {"hidden": len(now.countries) == 1},
        },
    )


PANEL = Panel(
    N_("This year’s fertility"),
    layout,
    show,
    edits={
        "births_table": lambda view, table_id: view.choosing("births_country", "").choosing("births_table", table_id),
        "births_country": option("births_country"),
        "births_split": option("births_split"),
        "nowcast.start": lambda view, _value: Estimate(view).started(),
    },
    lacks=lambda _view: [Shared.LEGEND, Shared.YEAR],
)
