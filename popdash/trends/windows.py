"""A dataset's history as five-year windows, and the migration that each implies."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.integrate import cumulative_trapezoid

from popdash.datasets.dataset import AgeTable, Dataset
from popdash.demography.axes import FEMALE, Array, Integers, by_sex
from popdash.demography.fertility import USUAL_GIRL_SHARE
from popdash.demography.graduation import between_years, fertility_by_age, regroup, split_population
from popdash.demography.life_table import in_longer_steps, survival_of_rates, with_open_age
from popdash.trends.models.migration_trend import FIRST_AGE_WITHOUT_MIGRATION, WINDOW_YEARS, residual_rates

_AGE_STARTS = np.arange(0, 71, WINDOW_YEARS)


@dataclass(frozen=True)
class Windows:
    years: Integers
    """In which each ends."""
    rates: Array
    cohorts: Array
    """Both `[window, sex, closing group]`."""
    people: Array

    def migrants_per_year(self, rates: Array) -> Array:
        young = _AGE_STARTS < FIRST_AGE_WITHOUT_MIGRATION
        return (rates * self.cohorts)[..., young].sum(axis=(1, 2)) / WINDOW_YEARS


def observed_populations(dataset: Dataset) -> AgeTable:
    """The history and the base, by single age."""
    past, base = dataset.figures.past_population, split_population(dataset.figures.base_population, dataset.age_starts)
    ages = np.arange(dataset.open_age + 1)
    if past is None:
        return AgeTable(dataset.years[:1], ages, base[None])
    values = np.concatenate([split_population(past.values, past.age_starts), base[None]])
    return AgeTable(np.append(past.years, dataset.base_year), ages, values)


def past_survival(deaths: AgeTable, years: Integers, open_age: int) -> Array:
    rates = np.exp(between_years(deaths.years, np.log(np.maximum(deaths.values, 1e-6)), years))
    return with_open_age(survival_of_rates(rates, deaths.age_starts), open_age)


def past_fertility(births: AgeTable, years: Integers, open_age: int) -> Array:
    return fertility_by_age(between_years(births.years, births.values, years), births.closed_edges, open_age)


@lru_cache(maxsize=16)
def windows(dataset: Dataset) -> Windows | None:
    births, deaths, people = (
        dataset.figures.past_fertility,
        dataset.figures.past_death_rates,
        observed_populations(dataset),
    )
    if births is None or deaths is None:
        return None
    earliest = max(births.years[0], deaths.years[0])
    ends = np.flatnonzero(np.isin(people.years - WINDOW_YEARS, people.years[people.years >= earliest]))
    if not ends.size:
        return None
    starts, groups = people.years.searchsorted(people.years[ends] - WINDOW_YEARS), regroup(people.values, _AGE_STARTS)
    survival = in_longer_steps(past_survival(deaths, people.years, dataset.open_age), _AGE_STARTS)
    years = np.arange(people.years[0], people.years[-1] + 1)
    women = between_years(people.years, people.values[:, FEMALE], years)
    yearly = (past_fertility(births, years, dataset.open_age) * women).sum(axis=1)
    born = cumulative_trapezoid(yearly, initial=0)[people.years - years[0]]
    newborn = (born[ends] - born[starts])[:, None] * by_sex(USUAL_GIRL_SHARE)
    # A window's survival is the mean of that at its two ends.
    rates, cohorts = residual_rates(groups[starts], groups[ends], newborn, (survival[starts] + survival[ends]) / 2)
    return Windows(people.years[ends], rates, cohorts, (groups[starts] + groups[ends]).sum(axis=(1, 2)) / 2)
