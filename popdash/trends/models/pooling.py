"""Death rates of a small population, pooled over ages and years so that a model of their logarithms can use them."""

import numpy as np

from popdash.demography.axes import Array, Integers
from popdash.demography.graduation import regroup, split_death_rates
from popdash.demography.life_table import LifeTable
from popdash.trends.models.death_rates import OLDEST_AGES_FROM, has_deaths, positive_rates

_ABRIDGED_AGES = np.array([0, 1, *range(5, 91, 5)])
_MOST_YEARS_LOST = 0.1
_BANDS = np.array([0, 60, 80, 90])
_SLOPES = np.linspace(-0.1, 0.1, 201)
"""Of log rates, a year. No population has kept up a steeper one."""
_NEARBY_YEARS = 2


def needs_pooling(rates: Array, age_starts: Integers) -> bool:
    """Whether standing in for the zeros of `rates[year, sex, group]` would shorten life noticeably."""
    rates = rates[has_deaths(rates)]
    if not rates.size:
        return False
    filled = positive_rates(rates, age_starts)
    with_zeros = np.where((rates == 0) & (age_starts < OLDEST_AGES_FROM), 0, filled)
    lives = [_years_lived(split_death_rates(each, age_starts)).sum(axis=-1).mean() for each in (with_zeros, filled)]
    return bool(lives[0] - lives[1] > _MOST_YEARS_LOST)


def pooled(years: Integers, age_starts: Integers, rates: Array) -> tuple[Integers, Array]:
    """Age groups, and their smoothed rates `[year, sex, group]`.

    All years share one age pattern, and each wide band of ages has its own steady trend. Each year's level follows
    the deaths in it and the two on either side. Deaths are those that the rates give in one life table for all years.
    """
    starts = _ABRIDGED_AGES[age_starts[-1] >= _ABRIDGED_AGES]
    bands = starts.searchsorted(_BANDS[starts[-1] >= _BANDS])
    single = split_death_rates(np.nan_to_num(rates), age_starts)
    lived = _years_lived(single.mean(axis=0))
    deaths = regroup(single * lived, starts)
    trends = np.repeat(_trends(years, regroup(deaths, bands)), np.diff(bands, append=len(starts)), axis=-1)
    is_nearby = np.abs(years[:, None] - years) <= _NEARBY_YEARS
    levels = (is_nearby @ deaths.sum(axis=-1)) / (is_nearby @ (trends * deaths.mean(axis=0)).sum(axis=-1))
    pattern = positive_rates((deaths.mean(axis=0) / regroup(lived, starts))[None], starts)
    return starts, pattern * trends * levels[..., None]


def _trends(years: Integers, deaths: Array) -> Array:
    """Exponential curves with a mean of 1, shaped like `deaths[year, ...]`.

    This is Poisson regression, to which a zero is evidence: the best slope gives the deaths their observed mean date.
    """
    time = years - years.mean()
    curves = np.exp(_SLOPES[:, None] * time)
    mean_dates = np.tensordot(time, deaths, axes=1) / np.maximum(deaths.sum(axis=0), 1e-300)
    slopes = np.interp(mean_dates, curves @ time / curves.sum(axis=1), _SLOPES)
    trends = np.exp(np.multiply.outer(time, slopes))
    return np.asarray(trends / trends.mean(axis=0))


def _years_lived(rates: Array) -> Array:
    return LifeTable.from_death_rates(rates).years_lived
