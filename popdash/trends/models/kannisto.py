"""Kannisto's logistic curve of old-age mortality, `logit m = level + slope * (age - 80)` (Thatcher et al. 1998)."""

from dataclasses import dataclass

import numpy as np
from scipy.special import expit, logit

from popdash.demography.axes import Array, Integers
from popdash.demography.graduation import split_death_rates, split_population
from popdash.demography.life_table import OLD_AGE_SLOPE, LifeTable
from popdash.trends.models.death_rates import LEAST_RATE, positive_rates

AGES = np.arange(151)
FITTED_FROM, FITTED_BELOW, USED_FROM = 80, 110, 95
_FEWEST_AGES = 20
_SLOPES = (0.01, 0.3)
_MOST_ITERATIONS = 50


@dataclass(frozen=True)
class Kannisto:
    level: Array
    slope: Array

    @classmethod
    def fit(cls, ages: Integers, rates: Array, exposure: Array) -> "Kannisto":
        """Maximise the Poisson likelihood of every schedule in `rates[..., age]` at once, by Fisher scoring."""
        design = np.stack([np.ones(len(ages)), ages - FITTED_FROM], axis=-1)
        share = exposure / np.maximum(exposure.sum(axis=-1, keepdims=True), 1e-300)
        level = logit(np.clip((share * rates).sum(axis=-1), 1e-3, 0.9)) - OLD_AGE_SLOPE * (share @ design[:, 1])
        parameters = np.stack([level, np.full_like(level, OLD_AGE_SLOPE)], axis=-1)
        for _ in range(_MOST_ITERATIONS):
            fitted = expit(parameters @ design.T)
            score = (share * (rates - fitted) * (1 - fitted)) @ design
            information = design.T * (share * fitted * (1 - fitted) ** 2)[..., None, :] @ design
            # With a handful of deaths the likelihood may have no peak: hence the ridge, short steps and bounds.
            step = np.linalg.solve(information + 1e-10 * np.eye(2), score[..., None])[..., 0]
            parameters += step / np.maximum(np.abs(step @ design.T).max(axis=-1, keepdims=True), 1)
            parameters[..., 1] = np.clip(parameters[..., 1], *_SLOPES)
            if np.abs(step).max() < 1e-9:
                break
        return cls(parameters[..., 0], parameters[..., 1])

    def rates(self, ages: Integers) -> Array:
        return expit(self.level[..., None] + self.slope[..., None] * (ages - FITTED_FROM))


def extended_rates(rates: Array, age_starts: Integers, exposure: Array | None = None) -> Array:
    """Positive rates at each of `AGES` from `rates[year, sex, group]`, with Kannisto's curve at the top."""
    open_age = int(age_starts[-1])
    single = positive_rates(rates, age_starts)
    if len(age_starts) == open_age + 1:
        observed = rates  # to the likelihood, a zero is evidence like any other
    else:
        observed = single = np.maximum(split_death_rates(single, age_starts), LEAST_RATE)
    if exposure is None:
        weights = LifeTable.from_death_rates(single).years_lived
    else:
        weights = split_population(np.nan_to_num(exposure), age_starts)
    # A table that closes early has too few ages over 80 to give a slope.
    end = min(open_age, FITTED_BELOW)
    ages = np.arange(min(FITTED_FROM, end - _FEWEST_AGES), end)
    known = np.isfinite(observed[..., ages])
    curve = Kannisto.fit(ages, np.where(known, observed[..., ages], 0), known * weights[..., ages])
    join = min(open_age, USED_FROM)
    return np.concatenate([single[..., :join], np.maximum(curve.rates(AGES[join:]), LEAST_RATE)], axis=-1)
