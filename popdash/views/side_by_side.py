"""The countries that a view sets side by side, as tables and words."""

import math

import numpy as np

from popdash import formats
from popdash.analysis.countries import COLUMNS, INDEX, INDEX_YEAR, WHAT_IFS, Side, every_country
from popdash.analysis.turning import Turning, turning_points
from popdash.datasets.catalogue import catalogue, countries, load
from popdash.formats import Format
from popdash.language import _
from popdash.scenarios.indicators import INDICATORS
from popdash.scenarios.wording import source_line
from popdash.views.view import View

Rows = list[list[str]]


def sides(view: View) -> list[Side]:
    return [Side.of(load(each), view["what_if"], view.comparison.ages) for each in view["countries"].split(",")]


def measure_label(view: View, measure: str) -> str:
    if measure == INDEX:
        return _("Population, {year} = 100", year=INDEX_YEAR)
    return INDICATORS[measure].label(view.comparison.ages)


def writer(measure: str) -> Format:
    return formats.whole if measure == INDEX else INDICATORS[measure].unit.write


def notes(view: View) -> list[str]:
    said = _("Each population follows its own baseline, which is a projection and not a forecast.")
    if view["what_if"] != "none":
        said = _(
            "A what-if for each population, not a forecast: {what_if}, in full within ten years.",
            what_if=_(WHAT_IFS[view["what_if"]][0]),
        )
    return [said, *dict.fromkeys(source_line(side.dataset.about) for side in sides(view))]


def years_between(earlier: Turning, later: Turning) -> float:
    return later.year - earlier.year if earlier.year and later.year else math.nan


def _gap_in_words(earlier: Turning, later: Turning) -> str:
    if math.isnan(years := years_between(earlier, later)):
        return ""
    written = formats.signed(formats.whole, years)
    return written if earlier.is_exact and later.is_exact else f"≈ {written}"


def _lag_in_words(earlier: Turning, later: Turning) -> str:
    if not (earlier.year and later.year and earlier.earliest and earlier.earliest < earlier.year):
        return _gap_in_words(earlier, later) or formats.UNDEFINED
    least, most = (formats.signed(formats.whole, later.year - year) for year in (earlier.year, earlier.earliest))
    return f"≈ {least} … {most}"


def turning_table(view: View) -> tuple[list[str], Rows]:
    """Under each date are the years since fertility fell below replacement."""
    shown = sides(view)
    points = [side.turning for side in shown]

    def cell(of_side: dict[str, Turning], name: str) -> str:
        gap = "" if name == "replacement" else _gap_in_words(of_side["replacement"], of_side[name])
        return f"{of_side[name].brief}\n{gap}".strip()

    labels = dict(zip(points[0], turning_points(shown[0].track), strict=True))
    rows = [[label, *(cell(each, name) for each in points)] for name, label in labels.items()]
    lags = (_lag_in_words(each["natural_decrease"], each["decline"]) for each in points)
    rows.insert(3, [_("Lag between those two, in years"), *lags])
    return [_("Turning point"), *(side.name for side in shown)], rows


def ranking(view: View) -> list[tuple[str, list[float]]] | None:
    """Every bundled country's name and columns, in the chosen order. None until it is ready."""
    if (values := every_country(view["what_if"], view.comparison.ages)) is None:
        return None
    listed, in_year = catalogue(), values[..., int(view["rank_year"]) - INDEX_YEAR]
    rows = list(zip((listed[each].name for each in countries()), in_year.tolist(), strict=True))
    column, is_descending = view["sort"].removeprefix("-"), view["sort"].startswith("-")
    if column == "name":
        return sorted(rows, reverse=is_descending)
    return [
        rows[at] for at in np.argsort(in_year[:, COLUMNS.index(column)] * (-1 if is_descending else 1), kind="stable")
    ]
