"""The charts' numbers for a standalone report, which has no server to ask for them."""

from collections.abc import Mapping

from popdash.charts.figure import Chart, Json, decimals_in_table
from popdash.charts.pyramid import sides
from popdash.charts.series import Role, columns, with_role
from popdash.language import _
from popdash.scenarios.indicators import band_labels


def numbers(charts: Mapping[str, Chart], *, is_first: bool) -> Json:
    """Only the first screen has what the sliders do not change."""
    return {name: (_by_year if chart.follows_year else _by_age)(chart, is_first) for name, chart in charts.items()}


def _by_year(chart: Chart, is_first: bool) -> Json:
    years = sorted({year for each in chart.series for year in each.years.tolist()})
    found, moving = columns(chart.series), {each.name for each in with_role(chart.series, Role.WHAT_IF)}
    cells = [
        [_rounded(column.get(year)) for year in years] if is_first or heading in moving else None
        for heading, column in found.items()
    ]
    return {"columns": cells} | ({"header": [_("Year"), *found], "keys": list(map(str, years))} if is_first else {})


def _by_age(chart: Chart, is_first: bool) -> Json:
    """A pyramid's counts are three quarters of the file, so the page takes them from its figure's `meta` cells."""
    if not is_first:
        return {"columns": []}
    header = [_("Age"), *(heading for heading, _series, _sex in sides(chart.series))]
    return {"columns": [], "header": header, "keys": band_labels([row[0] for row in chart.table(0).rows])}


def _rounded(value: float | None) -> float | None:
    return None if value is None else round(value, decimals_in_table(value) or None)
