"""A dataset's women and birth rates at any moment. A moment of 2024.5 is the middle of 2024."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from popdash.datasets.dataset import Dataset
from popdash.demography.axes import FEMALE, Array
from popdash.demography.graduation import between_years, split_population, split_rates
from popdash.demography.projection import project
from popdash.readers.dates import MID_YEAR
from popdash.trends.windows import observed_populations, past_fertility

AGES = np.arange(65)
YEARS_OF_REACH = 5
"""How far before its first count, or after its last, a dataset's women are followed."""
_FLOOR = np.where(AGES >= 10, 1e-9, 0)  # so that an age group without births in the dataset can still take some


@dataclass(frozen=True)
class Mothers:
    counted_at: Array
    counts: Array
    rates_at: Array
    rates: Array

    def women(self, moments: Array) -> Array:
        """`[moment, age]`, NaN out of reach. Generations are followed: a line at each age would flatten a baby boom."""
        position = np.interp(moments, self.counted_at, np.arange(len(self.counted_at)))
        women = np.zeros((len(moments), len(AGES)))
        for row, (moment, at) in enumerate(zip(moments, position, strict=True)):
            for count, weight in ((int(at), 1 - at % 1), (int(np.ceil(at)), at % 1)):
                ages_then = AGES + self.counted_at[count] - moment
                women[row] += weight * np.interp(ages_then, np.arange(self.counts.shape[1]), self.counts[count])
        is_in_reach = abs(moments - np.clip(moments, *self.counted_at[[0, -1]])) <= YEARS_OF_REACH
        return np.where(is_in_reach[:, None], np.maximum(women, 1e-9), np.nan)

    def age_pattern(self, moments: Array) -> Array:
        return between_years(self.rates_at, self.rates, moments) + _FLOOR


@lru_cache(maxsize=16)
def mothers(dataset: Dataset) -> Mothers:
    """From the history, and then the baseline."""
    month, day = dataset.about.reference_day or MID_YEAR
    into_year = round(month - 1 + day / 31) / 12
    past, run = observed_populations(dataset), project(dataset.figures.base_population, dataset.baseline)
    counts = np.concatenate([past.values, split_population(run.population[1:], dataset.age_starts)])[:, FEMALE, :-1]

    rates_at = dataset.years[1:] + into_year - dataset.width / 2
    rates = split_rates(dataset.baseline.fertility[:, :-1], dataset.age_starts)[:, : len(AGES)]
    if (births := dataset.figures.past_fertility) is not None and (births.years + 0.5 < rates_at[0]).any():
        years = births.years[births.years + 0.5 < rates_at[0]]
        rates = np.concatenate([past_fertility(births, years, dataset.open_age)[:, : len(AGES)], rates])
        rates_at = np.append(years + 0.5, rates_at)
    rates = np.pad(rates, ((0, 0), (0, len(AGES) - rates.shape[1])))
    return Mothers(np.append(past.years, dataset.years[1:]).astype(np.float64) + into_year, counts, rates_at, rates)
