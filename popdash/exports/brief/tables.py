"""A brief's tables."""

from collections.abc import Iterable, Sequence

from popdash import formats
from popdash.exports.brief.blocks import Table
from popdash.exports.brief.inferred import credited
from popdash.language import _, with_label
from popdash.links import grid
from popdash.links.options import GRID_LEVERS
from popdash.links.view import View
from popdash.scenarios.indicators import Indicator
from popdash.wording import headlines
from popdash.wording.findings import ways_against_today
from popdash.wording.grid import headings

_MOST_FOR_NAMES, _LEAST_FOR_FIGURES = 0.46, 0.11


def table(caption: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> Table:
    others = len(header) - 1
    first = max(min(_MOST_FOR_NAMES, 1 - 0.15 * others), _LEAST_FOR_FIGURES + 0.09)
    return Table(caption, tuple(header), tuple(map(tuple, rows)), (first, *[(1 - first) / others] * others))


def in_year(label: str, year: int) -> str:
    return _("{label}, in {year}", label=label, year=year)


def against_today(caption: str, view: View, indicators: Sequence[Indicator], past_year: int | None = None) -> Table:
    """Today, and in the view's year the what-if, the baseline and the gap between them."""
    comparison, at = credited(view.comparison, indicators), view.year_index
    today = min(ways_against_today(comparison, each)[0] for each in indicators)
    earlier = sorted({today, *([int(comparison.timeline.searchsorted(past_year))] if past_year else [])} - {at})
    ahead = comparison.runs[:1] * comparison.is_moved + comparison.runs[-1:]
    header = [_("Indicator"), *(str(comparison.timeline[each]) for each in earlier)]
    header += [with_label(view.year, name) for name, _track in ahead] + [_("Difference")] * comparison.is_moved

    def row(indicator: Indicator) -> list[str]:
        gap = float(comparison.shown_gap(indicator)[view.dataset.years.searchsorted(view.year)])
        return [
            headlines.label(comparison, indicator),
            *(comparison.baseline.written(indicator)[each] for each in earlier),
            *(track.written(indicator)[at] for _name, track in ahead),
            *[formats.signed(indicator.unit.write_gap, gap)] * comparison.is_moved,
        ]

    return table(caption, header, map(row, indicators))


def scenarios(view: View, indicators: Sequence[Indicator]) -> Table:
    comparison = credited(view.comparison, indicators)
    rows = ([name, *(track.written(each)[view.year_index] for each in indicators)] for name, track in comparison.runs)
    header = [_("Scenario"), *(headlines.label(comparison, each) for each in indicators)]
    return table(in_year(_("The scenarios side by side"), view.year), header, rows)


def fertility_by_migration(view: View) -> Table:
    # The baseline's own fertility and migration have no figure here, so their headings may name the office.
    fertility, migration = (headings(view, lever) for lever in GRID_LEVERS)
    cells = grid.values(view)[..., view.year_index].tolist()
    header = [_("Children per woman"), *(with_label(_("Net migration"), each) for each in migration)]
    rows = ([name, *map(view.indicator.unit.write, row)] for name, row in zip(fertility, cells, strict=True))
    return table(in_year(headlines.label(view.comparison, view.indicator), view.year), header, rows)
