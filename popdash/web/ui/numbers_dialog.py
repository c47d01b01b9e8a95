"""The dialog that gives one chart as a table."""

from dash import html
from dash.development.base_component import Component

from popdash.charts import gallery
from popdash.charts.figure import Table, written_cell
from popdash.exports.picture import full_title
from popdash.language import _
from popdash.links.view import View
from popdash.web.ui.screen import Screen
from popdash.web.ui.widgets import dialog, table, text


def layout() -> Component:
    body = [text("numbers.title", tag=html.P), table("numbers", _("The chart’s numbers"))]
    return dialog("numbers", _("The chart’s numbers"), html.Div(body, className="prose"))


def show(view: View, name: str, _site: str) -> Screen:
    chart = gallery.chart(name, view)
    header, rows = chart.table(view.year_index)
    written = Table(header, [list(map(written_cell, row)) for row in rows])
    return Screen(texts={"numbers.title": full_title(chart, view)}, tables={"numbers": written})
