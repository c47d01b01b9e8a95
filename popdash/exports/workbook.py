"""The whole view as an Excel workbook."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from popdash.analysis.countries import COLUMNS
from popdash.analysis.fan import Fan
from popdash.charts.fan import edge_names
from popdash.datasets.dataset import Description
from popdash.exports.provenance import footnotes, link_to
from popdash.exports.sheets import Sheets, format_of, written_by
from popdash.language import _
from popdash.links.view import View
from popdash.scenarios.age_indicators import indicator_named, with_own_rates
from popdash.scenarios.indicators import INDICATORS, Indicator
from popdash.wording import headlines, side_by_side
from popdash.wording.chances import fan_in, fan_notes, why_no_range

ASSUMPTIONS = ("tfr", "childbearing_age", "e0_male", "e0_female", "net_migration", "migration_shortfall")


def workbook(view: View, site: str) -> bytes:
    return written_by(partial(_fill_with_countries if view.shows_countries else _fill, view, link_to(view, site)))


def _fill(view: View, link: str, sheets: Sheets) -> None:
    about = view.dataset.about
    notes = footnotes(view, _every_indicator(view))
    if view.shows_fan:
        notes += _range_notes(view)
    sheets.add_link(sheets.prose(_("About"), _("{name}: population what-if", name=about.name), notes), link)
    _assumptions(sheets, view)
    _indicators(sheets, view)
    _population(sheets, view)
    if view.shows_fan:
        _ranges(sheets, view)
    sheets.prose(_("Sources"), _("Sources"), _sources(about))


def _fill_with_countries(view: View, link: str, sheets: Sheets) -> None:
    sheets.add_link(sheets.prose(_("About"), side_by_side.title(view), side_by_side.notes(view)), link)
    sides = side_by_side.sides(view)
    measures = [
        (side_by_side.measure_label(view, name), format_of(INDICATORS.get(name, INDICATORS["total"]).unit))
        for name in COLUMNS
    ]
    if view["side"] == "all":
        rows = [[name, int(view["rank_year"]), *values] for name, values in side_by_side.ranking(view) or []]
    else:
        rows = []
        for side in sides:
            by_year = [
                dict(zip(each.years.tolist(), each.values.tolist(), strict=True)) for each in map(side.series, COLUMNS)
            ]
            years = sorted({year for column in by_year for year in column})
            rows += [[side.name, year, *(column.get(year) for column in by_year)] for year in years]
    sheets.table(_("Indicators"), [(_("Country"), "@"), (_("Year"), "0"), *measures], rows)
    if view["side"] != "all":
        header, dates = side_by_side.turning_table(view)
        sheets.table(_("Turning points"), [(heading, "@") for heading in header], dates)
    remarks = [each.sentence for side in sides for each in side.dataset.about.remarks_on(*COLUMNS)]
    sources = [line for side in sides for line in _sources(side.dataset.about)]
    sheets.prose(_("Sources"), _("Sources"), list(dict.fromkeys([*sources, *remarks])))


def _sources(about: Description) -> list[str]:
    dated = _(
        "Every population is at {date}. Flows and rates belong to the step that ends in the row’s year.",
        date=about.reference_date,
    )
    return [about.citation, about.licence, about.counted_in_full, dated, *about.inferred]


def _every_indicator(view: View) -> list[Indicator]:
    names = dict.fromkeys([*INDICATORS, *with_own_rates(view.scenario), view["indicator"]])
    return [indicator_named(name, view.scenario) for name in names]


def _column(view: View, indicator: Indicator) -> tuple[str, str]:
    unit = _(indicator.unit.label)
    if indicator.is_sum_over_step:
        unit = _("people a year") if view.dataset.width == 1 else _("people in {count} years", count=view.dataset.width)
    if indicator.name in view.dataset.about.inferred_indicators:
        unit = _("{unit}; baseline inferred", unit=unit)
    return f"{headlines.label(view.comparison, indicator)} ({unit})", format_of(indicator.unit)


def _by_year(view: View, indicators: Sequence[Indicator]) -> tuple[list[tuple[str, str]], list[list[Any]]]:
    columns = [(_("Scenario"), "@"), (_("Year"), "0"), *(_column(view, indicator) for indicator in indicators)]
    columns.append((_("Pension age in the ratios (years)"), "0.0"))
    rows = []
    for name, track in view.comparison.runs:
        pension_age = np.broadcast_to(track.result.people.pension_age, view.dataset.years.shape)
        values = np.transpose([*(indicator.values(track.result) for indicator in indicators), pension_age])
        rows += [[name, year, *row] for year, row in zip(view.dataset.years.tolist(), values.tolist(), strict=True)]
    return columns, rows


def _assumptions(sheets: Sheets, view: View) -> None:
    sheets.table(_("Assumptions"), *_by_year(view, [INDICATORS[name] for name in ASSUMPTIONS]))


def _indicators(sheets: Sheets, view: View) -> None:
    sheets.table(_("Indicators"), *_by_year(view, _every_indicator(view)))


def _fanned(view: View) -> tuple[Fan, dict[Indicator, str]]:
    """The fan, and the label of each of its indicators."""
    fan = fan_in(view)
    assert fan
    indicators = [indicator_named(name, view.scenario) for name in sorted(fan.quantiles)]
    return fan, {indicator: headlines.label(view.comparison, indicator) for indicator in indicators}


def _range_notes(view: View) -> list[str]:
    fan, labels = _fanned(view)
    reasons = [why for indicator, label in labels.items() for why in why_no_range(fan, indicator, view.dataset, label)]
    return [*fan_notes(view.dataset), *reasons]


def _ranges(sheets: Sheets, view: View) -> None:
    fan, labels = _fanned(view)
    columns = [
        (_("Indicator"), "@"),
        (_("Year"), "0"),
        *((_("{label}, popdash’s estimate", label=name), "#,##0.00") for name in edge_names()),
    ]
    rows = (
        [label, year, *edges]
        for indicator, label in labels.items()
        for year, edges in zip(view.dataset.years.tolist(), fan.shown(indicator).T.tolist(), strict=True)
    )
    sheets.table(_("Ranges"), columns, rows)


def _population(sheets: Sheets, view: View) -> None:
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
