"""The pyramid of a table that has just been read, in the table's own age groups."""

from functools import partial

import numpy as np

from popdash import formats
from popdash.charts.axes import Scale
from popdash.charts.figure import Chart, Table
from popdash.charts.pyramid import SIDES, pyramid_layout, sex_names
from popdash.charts.theme import Theme
from popdash.demography.axes import Array
from popdash.language import _, ngettext

OPEN_GROUP_YEARS = 5


def preview(year: int, age_starts: list[int], counts: Array, theme: Theme) -> Chart:
    """A broad group is drawn per year of age, so that its area is its size."""
    widths = np.diff([*age_starts, age_starts[-1] + OPEN_GROUP_YEARS])
    per_year, names = counts / widths, sex_names()
    bars = [
        {
            "type": "bar",
            "orientation": "h",
            "name": names[sex],
            "xaxis": axis,
            "x": per_year[sex],
            "y": age_starts + widths / 2,
            "width": widths,
            "customdata": np.column_stack([counts[sex], age_starts]),
            "hovertemplate": _("%{customdata[0]:,.0f} from age %{customdata[1]}"),
            "marker": {"color": theme.colours["working"].fill},
        }
        for sex, axis in SIDES.items()
    ]
    men, women = map(formats.whole, counts.sum(axis=1))
    total = formats.whole(counts.sum())
    return Chart(
        ngettext("{total} person in {year}", "{total} people in {year}", total, total=total, year=year),
        _(
            "{men} and {women}, in {count} age groups up to {age}+.",
            men=ngettext("{count} man", "{count} men", men, count=men),
            women=ngettext("{count} woman", "{count} women", women, count=women),
            count=len(widths),
            age=age_starts[-1],
        ),
        {
            "data": bars,
            "layout": pyramid_layout(theme, Scale.fitting([per_year.max()]), age_starts[-1], OPEN_GROUP_YEARS),
        },
        tabulate=partial(_table, age_starts, counts),  # unlike a lambda, it can come back from the worker
    )


def _table(age_starts: list[int], counts: Array, _year_index: int) -> Table:
    return Table([_("Age from"), *sex_names().values()], list(zip(age_starts, *counts.tolist(), strict=True)))
