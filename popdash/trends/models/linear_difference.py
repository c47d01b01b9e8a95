"""The linear difference (LD) model: adult mortality moves to higher ages rather than down (Ishii 2013, II.5).

The rate that the baseline has at age `a` is reached at age `(a + f) / (1 - g)`.
Log rates here are by single age from 0.
"""

import numpy as np

from popdash.demography.axes import Array

RISING_FROM = 25
LEVELS_BETWEEN = (40, 110)
_LEVELS, _FEWEST_LEVELS = 200, 50


def _rising(log_rates: Array) -> Array:
    """The adult part of a schedule, made strictly rising so that it has an inverse."""
    adult = np.maximum.accumulate(log_rates[RISING_FROM:])
    return adult + 1e-10 * np.arange(len(adult))


def age_at(levels: Array, log_rates: Array) -> Array:
    """The adult age at which a schedule reaches each level; NaN where it never does."""
    return np.interp(levels, _rising(log_rates), np.arange(RISING_FROM, len(log_rates)), left=np.nan, right=np.nan)


def fit_shifts(log_rates: Array, baseline: Array) -> tuple[Array, Array]:
    """`f[year]` and `g[year]` of `log_rates[year, age]`; NaN for a year that shares too few levels with `baseline`."""
    lowest, highest = _rising(baseline)[np.array(LEVELS_BETWEEN) - RISING_FROM]
    levels = np.linspace(lowest, highest, _LEVELS)
    at_baseline = age_at(levels, baseline)
    f, g = np.full((2, len(log_rates)), np.nan)
    for year, schedule in enumerate(log_rates):
        ages = age_at(levels, schedule)
        reached = np.isfinite(ages)
        if reached.sum() >= _FEWEST_LEVELS and np.ptp(ages[reached]) > 1:
            g[year], f[year] = np.polyfit(ages[reached], (ages - at_baseline)[reached], 1)
    return f, g


def shifted_age(age: Array | float, f: Array, g: Array) -> Array:
    """Where the baseline's rate at `age` has moved to."""
    return (age + f) / (1 - g)
