"""The Export dialog, and the dialog that gives one chart as a table."""

import math
from typing import Any

from dash import html
from dash.development.base_component import Component

from popdash import formats
from popdash.charts import gallery
from popdash.charts.figure import Table, decimals_in_table
from popdash.exports.picture import full_title
from popdash.exports.quote import quote
from popdash.language import _, with_label
from popdash.links.view import View
from popdash.web.ui.screen import Screen
from popdash.web.ui.widgets import copy_button, dialog, download, table, text
from popdash.wording import side_by_side


def export_dialog() -> Component:
    files = {
        "workbook.xlsx": (
            _("Workbook"),
            _("The numbers year by year, with their assumptions, sources and the link."),
        ),
        "briefing.pptx": (_("Slides"), _("A short PowerPoint briefing, with charts that you can edit.")),
        "report.html": (_("Web page"), _("One file with the charts and working sliders, which needs no server.")),
    }
    export = [
        html.H3(_("A sentence to quote")),
        text("quote", "copyable", html.P),
        copy_button(_("Copy with source"), "quote"),
        text("export.files", tag=html.H3),
        *(
            html.Div([download(label, file), html.Span(words)], className="file", id=f"{file.partition('.')[0]}-file")
            for file, (label, words) in files.items()
        ),
        html.P(_("Each chart’s ⤓ button gives it as SVG, PNG or CSV."), className="hint"),
    ]
    return dialog("export", _("Export"), html.Div(export, className="prose"))


def numbers_dialog() -> Component:
    body = [text("numbers.title", tag=html.P), table("numbers", _("The chart’s numbers"))]
    return dialog("numbers", _("The chart’s numbers"), html.Div(body, className="prose"))


def show_export(view: View, _subject: str, site: str) -> Screen:
    subject = side_by_side.title(view) if view.shows_countries else view.dataset.about.name
    return Screen(
        texts={"quote": quote(view.without_story, site), "export.files": with_label(_("Files"), subject)},
        props={"report-file": {"hidden": view.shows_countries}},  # its sliders are those of one population
    )


def show_numbers(view: View, name: str, _site: str) -> Screen:
    chart = gallery.chart(name, view)
    header, rows = chart.table(view.year_index)
    written = Table(header, [list(map(_written, row)) for row in rows])
    return Screen(texts={"numbers.title": full_title(chart, view)}, tables={"numbers": written})


def _written(cell: Any) -> str:
    if not isinstance(cell, float):
        return "" if cell is None else str(cell)
    return "" if math.isnan(cell) else formats.fixed(decimals_in_table(cell))(cell)
