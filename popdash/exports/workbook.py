"""The whole view as an Excel workbook."""

import io
import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import xlsxwriter

from popdash.analysis.fan import fan_note
from popdash.charts.fan import edge_names
from popdash.charts.theme import LIGHT
from popdash.exports.provenance import footnotes
from popdash.language import _
from popdash.scenarios.age_indicators import RATE_LEVERS, indicator_named, rates_of, with_own_rates
from popdash.scenarios.indicators import INDICATORS, Indicator
from popdash.scenarios.levers import LEVERS
from popdash.views.chances import fan_in
from popdash.views.view import View

ASSUMPTIONS = ("tfr", "childbearing_age", "e0_male", "e0_female", "net_migration", "migration_shortfall")
_LONGEST_HYPERLINK = 2079


def workbook(view: View, site: str) -> bytes:
    file = io.BytesIO()
    # Text is written as text, whatever it looks like.
    with xlsxwriter.Workbook(file, {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}) as book:
        sheets = _Sheets(book)
        about = view.dataset.about
        notes = [*footnotes(view), *_rates(view)]
        if view.shows_fan:
            notes.append(fan_note())
        summary = sheets.prose(_("About"), _("{name}: population what-if", name=about.name), notes)
        sheets.add_link(summary, view.link(site))
        _assumptions(sheets, view)
        _indicators(sheets, view)
        _population(sheets, view)
        if view.shows_fan:
            _ranges(sheets, view)
        dated = _(
            "Every population is at {date}. Flows and rates belong to the step that ends in the row’s year.",
            date=about.reference_date,
        )
        sheets.prose(
            _("Sources"), _("Sources"), [about.citation, about.licence, about.counted_in_full, dated, *about.inferred]
        )
    return file.getvalue()


class _Sheets:
    def __init__(self, book: Any) -> None:
        self.book = book
        self.header = book.add_format(
            {"bold": True, "text_wrap": True, "valign": "top", "bottom": 1, "bg_color": "#e4edf5"}
        )

    def prose(self, name: str, title: str, paragraphs: Sequence[str]) -> Any:
        sheet = self.book.add_worksheet(name)
        sheet.hide_gridlines(2)
        sheet.fit_to_pages(1, 0)
        sheet.set_column(0, 0, 110, self.book.add_format({"text_wrap": True, "valign": "top"}))
        sheet.write_string(0, 0, title, self.book.add_format({"bold": True, "font_size": 15}))
        for row, paragraph in enumerate(paragraphs, start=2):
            sheet.write_string(row, 0, paragraph)
            sheet.set_row(row, 15 * math.ceil(len(paragraph.encode()) / 100) + 4)  # not every program fits wrapped rows
        return sheet

    def table(self, name: str, columns: Sequence[tuple[str, str]], rows: Iterable[Sequence[Any]]) -> None:
        """Each column is its heading and its number format."""
        sheet = self.book.add_worksheet(name)
        for index, (heading, number_format) in enumerate(columns):
            width = {"@": 20, "0": 9}.get(number_format, 16)
            sheet.set_column(
                index,
                index,
                width,
                self.book.add_format({"num_format": number_format, "indent": int(number_format == "@")}),
            )
            sheet.write_string(0, index, heading, self.header)
        count = 0
        for count, row in enumerate(rows, start=1):
            sheet.write_row(count, 0, [None if isinstance(cell, float) and math.isnan(cell) else cell for cell in row])
        sheet.set_row(0, 62)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, count, len(columns) - 1)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)

    def add_link(self, sheet: Any, link: str) -> None:
        row, style = sheet.dim_rowmax + 2, self.book.add_format({"text_wrap": True, "font_color": LIGHT.scenario})
        sheet.write_string(row, 0, _("This link reproduces every number:"))
        (sheet.write_url if len(link) <= _LONGEST_HYPERLINK else sheet.write_string)(row + 1, 0, link, style)


def _rates(view: View) -> list[str]:
    used = [lever for name, lever in RATE_LEVERS.items() if view.scenario.get(lever) or view["indicator"] == name]
    return [
        _("{label}, as age:rate: {value}", label=_(LEVERS[lever].label), value=rates_of(view.scenario, lever))
        for lever in used
    ]


def _column(view: View, indicator: Indicator) -> tuple[str, str]:
    unit = _(indicator.unit.label)
    if indicator.is_sum_over_step:
        unit = _("people a year") if view.dataset.width == 1 else _("people in {count} years", count=view.dataset.width)
    if indicator.name in view.dataset.about.inferred_indicators:
        unit = _("{unit}; baseline inferred", unit=unit)
    decimals = indicator.unit.decimals
    number_format = "#,##0." + "0" * decimals if decimals else "#,##0"
    return f"{indicator.label(view.comparison.ages)} ({unit})", number_format


def _by_year(view: View, indicators: Sequence[Indicator]) -> tuple[list[tuple[str, str]], list[list[Any]]]:
    columns = [(_("Scenario"), "@"), (_("Year"), "0"), *(_column(view, indicator) for indicator in indicators)]
    columns.append((_("Pension age in the ratios (years)"), "0.0"))
    rows = []
    for name, track in view.comparison.runs:
        pension_age = np.broadcast_to(track.result.people.pension_age, view.dataset.years.shape)
        values = np.transpose([*(indicator.values(track.result) for indicator in indicators), pension_age])
        rows += [[name, year, *row] for year, row in zip(view.dataset.years.tolist(), values.tolist(), strict=True)]
    return columns, rows


def _assumptions(sheets: _Sheets, view: View) -> None:
    sheets.table(_("Assumptions"), *_by_year(view, [INDICATORS[name] for name in ASSUMPTIONS]))


def _indicators(sheets: _Sheets, view: View) -> None:
    names = dict.fromkeys([*INDICATORS, *with_own_rates(view.scenario), view["indicator"]])
    sheets.table(_("Indicators"), *_by_year(view, [indicator_named(name, view.scenario) for name in names]))


def _ranges(sheets: _Sheets, view: View) -> None:
    fan = fan_in(view)
    assert fan
    columns = [
        (_("Indicator"), "@"),
        (_("Year"), "0"),
        *((_("{label}, popdash’s estimate", label=name), "#,##0.00") for name in edge_names()),
    ]
    rows = (
        [indicator.label(view.comparison.ages), year, *edges]
        for indicator in sorted(fan.draws, key=lambda each: each.name)
        for year, edges in zip(view.dataset.years.tolist(), fan.edges(indicator).T.tolist(), strict=True)
    )
    sheets.table(_("Ranges"), columns, rows)


def _population(sheets: _Sheets, view: View) -> None:
    dataset, runs = view.dataset, view.comparison.runs
    columns = [(_("Year"), "0"), (_("Sex"), "@"), (_("Age from"), "0"), (_("Age to (empty: and over)"), "0")]
    columns += [(_("People, {run}", run=name), "#,##0") for name, _track in runs]
    counts = np.stack([track.result.projection.population for _name, track in runs], axis=-1).tolist()
    rows = (
        [year, sex, first, last, *cells]
        for year, by_sex in zip(dataset.years.tolist(), counts, strict=True)
        for sex, by_age in zip((_("male"), _("female")), by_sex, strict=True)
        for first, last, cells in zip(dataset.age_starts.tolist(), dataset.last_ages, by_age, strict=True)
    )
    sheets.table(_("Population"), columns, rows)
