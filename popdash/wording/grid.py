"""The table of fertility by migration, in words."""

import numpy as np

from popdash import formats
from popdash.language import _
from popdash.links import grid
from popdash.links.sliders import SLIDERS
from popdash.links.view import View
from popdash.wording.findings import Finding, capitalised, stressed
from popdash.wording.phrases import phrase_of


def headings(view: View, lever: str) -> list[str]:
    short, slider = view.dataset.about.comparator_short, SLIDERS[lever]
    return [short if value is None else slider.write_exactly(value) for value in grid.levels(view, lever)]


def cell_name(fertility: str, migration: str) -> str:
    return _("Fertility {fertility}, migration {migration}", fertility=fertility, migration=migration)


def grid_note(view: View) -> str:
    return _(
        "Fertility reaches its value by {tfr_year}, and net migration by {migration_year}. Both then follow the trend "
        "in {projection}. These variants are popdash’s what-ifs, and not official ones.",
        tfr_year=SLIDERS["tfr"].target_year(view),
        migration_year=SLIDERS["migration"].target_year(view),
        projection=view.dataset.about.projection,
    )


def grid_finding(view: View) -> Finding:
    dataset, write, values = view.dataset, view.indicator.unit.write, grid.values(view)
    name, phrase = dataset.about.name_in_a_sentence, phrase_of(view.comparison, view.indicator)
    too_early = _("Choose a year after {year} to see the table", year=dataset.base_year)
    headlines, details = [], []
    for year, cells in zip(dataset.timeline.tolist(), np.moveaxis(values, -1, 0), strict=True):
        low, high = write(float(np.fmin.reduce(cells, axis=None))), write(float(np.fmax.reduce(cells, axis=None)))
        amount = low if low == high else _("between {low} and {high}", low=low, high=high)
        headline = _("{name} would have {phrase} in {year}", name=name, phrase=stressed(phrase(amount)), year=year)
        is_ahead = year > dataset.base_year and low != formats.UNDEFINED
        headlines.append(capitalised(headline) if is_ahead else too_early)
        details.append(_what_matters_more(cells) if is_ahead and low != high else "")
    return Finding(headlines, details)


def _what_matters_more(cells: np.ndarray) -> str:
    by_fertility, by_migration = np.ptp(cells[:, 1]), np.ptp(cells[1])
    if by_fertility > 1.1 * by_migration:
        return _("Among these nine what-ifs, fertility makes the larger difference.")
    if by_migration > 1.1 * by_fertility:
        return _("Among these nine what-ifs, migration makes the larger difference.")
    return _("Among these nine what-ifs, fertility and migration make about the same difference.")
