"""Making observed death rates fit for a model of their logarithms."""

import numpy as np
from numpy.typing import NDArray

from popdash.demography.axes import Array, Integers

LEAST_RATE = 1e-9
OLDEST_AGES_FROM = 85
LONGEST_MEAN_LIFE = 120


def has_deaths(rates: Array) -> NDArray[np.bool_]:
    """For each year of `rates[year, sex, group]`, whether both sexes have any rate above zero."""
    return np.asarray((np.isfinite(rates) & (rates > 0)).any(axis=-1).all(axis=-1))


def positive_rates(rates: Array, age_starts: Integers) -> Array:
    """`rates[year, sex, group]` with a stand-in for each zero and blank. Every year must have deaths.

    Among the young a zero is a rate too low to show, and gets half the lowest seen at that age. Among
    the oldest it means that hardly anyone was there, so it is read from the neighbouring ages, like a blank.
    """
    seen = np.isfinite(rates) & (rates > 0)
    lowest = np.where(seen, rates, np.inf).min(axis=0)
    filled = np.where((rates == 0) & (age_starts < OLDEST_AGES_FROM), lowest / 2, rates)
    for schedule in np.ndindex(filled.shape[:-1]):
        row = filled[schedule]
        known = np.isfinite(row) & (row > 0)
        row[~known] = np.exp(np.interp(age_starts[~known], age_starts[known], np.log(row[known])))
    return np.maximum(filled, LEAST_RATE)


def from_logs(log_rates: Array, open_age: int) -> Array:
    """`rates[..., group]` that stay above zero however long a steep decline is extended.

    The open group lives `1 / rate` more years, which an unchecked trend would take into the thousands.
    """
    rates = np.maximum(np.exp(log_rates), LEAST_RATE)
    rates[..., -1] = np.maximum(rates[..., -1], 1 / max(LONGEST_MEAN_LIFE - open_age, 5))
    return rates
