"""Each model fitted to a dataset's history, in the form that a projection needs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from popdash.datasets.dataset import AgeTable, Dataset, Series
from popdash.demography.axes import Array, Integers
from popdash.demography.life_table import life_expectancy, survival_of_rates, with_open_age
from popdash.errors import InputError
from popdash.language import _
from popdash.models import migration_trend
from popdash.models.fertility_trend import Method, forecast_fertility
from popdash.models.lee_carter import MortalityForecast
from popdash.trends.windows import windows

Ranges = Sequence[tuple[int, int]] | None
USUAL_MORTALITY_YEARS, USUAL_MIGRATION_YEARS = 45, 40
RECORD_E0, RECORD_YEAR, RECORD_PACE = 86, 2025, 0.2
"""About the highest life expectancy of any country, and a pace of gain that few have kept up."""
STEEP_TFR_CHANGE = 0.3
"""In ten years."""
LARGE_MIGRATION = 0.015
"""A year, as a share of the population."""
_MIDDLE_OF_WINDOW = 2


@dataclass(frozen=True)
class Trend:
    history: Series
    """Of the TFR, life expectancy or net migration."""
    path: Series
    """The model's fit and then its forecast, in the same measure."""
    is_fitted: np.ndarray
    """For each year of the history."""
    years: tuple[int, int]
    """The first and last whose figures were used."""
    by_step: Array
    """Fertility, survival or migrants, as in `Assumptions`."""
    cautions: dict[str, bool]
    """By name, whether each applies."""


def _chosen(years: Integers, ranges: Ranges, usual_from: int = 0) -> np.ndarray:
    if ranges is None:
        return years >= usual_from
    chosen = np.any([(years >= first) & (years <= last) for first, last in ranges], axis=0)
    if not chosen.any():
        raise InputError(
            _("none of the years fitted has figures, which run from {first} to {last}", first=years[0], last=years[-1])
        )
    return chosen


def _ends(years: Integers) -> tuple[int, int]:
    return int(years[0]), int(years[-1])


def _is_coarse(table: AgeTable, dataset: Dataset) -> bool:
    return bool(
        np.diff(table.years).min(initial=10) > 1 or len(dataset.timeline) - len(dataset.years) < len(table.years) / 2
    )


def fit_fertility(dataset: Dataset, ranges: Ranges, *, guarded: bool) -> Trend:
    if (past := dataset.figures.past_fertility) is None:
        raise InputError(_("this dataset has no past birth rates by age; import them, for twenty years or more"))
    used = _chosen(past.years, ranges)
    found = forecast_fertility(
        past.years[used], past.closed_edges, past.values[used], dataset.end_year, guarded=guarded
    )
    by_step = np.zeros_like(dataset.baseline.fertility)
    by_step[:, : found.rates.shape[1]] = found.rates[-len(by_step) :]
    history, path = (
        Series(past.years, past.values @ np.diff(past.closed_edges)),
        Series(found.years, found.rates.sum(axis=1)),
    )
    last_year = past.years[used][-1]
    before, last = np.interp([last_year - 10, last_year], history.years, history.values)
    carried_on = np.interp(last_year + 10, path.years, path.values) - last
    return Trend(
        history,
        path,
        used,
        _ends(past.years[used]),
        by_step,
        {
            "coarse": _is_coarse(past, dataset),
            "implausible": not found.is_plausible,
            f"fertility_{found.method}": found.method is not Method.VAR2,
            "lagging": bool(abs(last - before) > STEEP_TFR_CHANGE and carried_on / (last - before) < 0.25),
            "clipped": found.was_clipped,
        },
    )


def fit_mortality(
    dataset: Dataset, ranges: Ranges, *, model: Callable[[Integers, Integers, Array, int], MortalityForecast]
) -> Trend:
    if (past := dataset.figures.past_death_rates) is None:
        raise InputError(_("this dataset has no past death rates by age; import them, for twenty years or more"))
    used = _chosen(past.years, ranges, dataset.base_year - USUAL_MORTALITY_YEARS)
    found = model(past.years[used], past.age_starts, past.values[used], dataset.end_year)
    survival = survival_of_rates(found.rates, found.age_starts)
    e0, limit = life_expectancy(survival, 1).mean(axis=1), RECORD_E0 + RECORD_PACE * (dataset.path_years - RECORD_YEAR)
    return Trend(
        Series(past.years, life_expectancy(survival_of_rates(past.values, past.age_starts), 1).mean(axis=1)),
        Series(found.years, e0),
        used,
        _ends(past.years[used]),
        with_open_age(survival[-dataset.baseline.steps :], dataset.open_age),
        {
            "coarse": _is_coarse(past, dataset),
            f"mortality_{found.fallback}": bool(found.fallback),
            "long_lives": bool((e0[-len(limit) :] > limit).any()),
        },
    )


def fit_migration(dataset: Dataset, ranges: Ranges) -> Trend:
    if (past := windows(dataset)) is None:
        raise InputError(
            _("this dataset lacks past populations five years apart, with their birth and death rates; import them")
        )
    usual_from, width = dataset.base_year - USUAL_MIGRATION_YEARS, migration_trend.WINDOW_YEARS
    used = _chosen(past.years, ranges) & _chosen(past.years - width, ranges, usual_from)
    years = past.years[used]
    rates = migration_trend.extend_rates(years, past.rates[used], dataset.end_year + _MIDDLE_OF_WINDOW)

    # A cohort that ends a window at 25-29 is about 25 when it moves.
    ages, group_ages = dataset.age_starts, width * np.arange(rates.shape[-1])
    yearly = (
        np.apply_along_axis(lambda of_sex: np.interp(ages, group_ages, of_sex), -1, rates[-dataset.baseline.steps :])
        / width
    )
    by_step = yearly * dataset.baseline_cohorts
    is_covered = past.years >= years[0]
    fit = past.migrants_per_year(rates[np.maximum(past.years - years[0], 0)])[is_covered]
    middles = past.years - _MIDDLE_OF_WINDOW
    gaps = np.abs(by_step - dataset.baseline.migrants).sum(axis=(1, 2)) / dataset.baseline_cohorts.sum(axis=(1, 2))
    is_large = bool(gaps.mean() > LARGE_MIGRATION)
    is_coarse = not migration_trend.has_yearly_windows(years)
    return Trend(
        Series(middles, past.migrants_per_year(past.rates)),
        Series(np.append(middles[is_covered], dataset.path_years), np.append(fit, by_step.sum(axis=(1, 2)))),
        used,
        (int(years[0]) - width, int(years[-1])),
        by_step,
        {"coarse": is_coarse, "migration_mean": is_coarse, "migration_large": is_large},
    )
