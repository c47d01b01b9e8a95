"""Counting the people between any two ages."""

from dataclasses import dataclass

import numpy as np

from popdash.demography.axes import FEMALE, MALE, Array, Integers, divide
from popdash.demography.graduation import split_population

_LARGE_BATCH = 500
"""From this many populations on, adding one age at a time to all of them is quicker than `cumsum`."""


@dataclass(frozen=True)
class AgeStructure:
    """`cumulative[..., time, x]` people are younger than x; the last entry is everyone."""

    cumulative: Array
    population: Array
    """`[..., time, sex, group]`, as it was given."""
    age_starts: Integers

    @classmethod
    def of(cls, population: Array, age_starts: Integers) -> "AgeStructure":
        """From `population[..., time, sex, group]`. Groups wider than a year are graduated."""
        single_ages = split_population(population[..., FEMALE, :] + population[..., MALE, :], age_starts)
        by_age = np.moveaxis(single_ages, -1, 0)
        cumulative = np.zeros((len(by_age) + 1, *by_age.shape[1:]))
        if by_age[0].size < _LARGE_BATCH:
            np.cumsum(by_age, axis=0, out=cumulative[1:])
        else:
            for age, people in enumerate(by_age):
                np.add(cumulative[age], people, out=cumulative[age + 1])
        return cls(np.moveaxis(cumulative, 0, -1), population, age_starts)

    def of_sex(self, sex: int) -> "AgeStructure":
        is_chosen = np.arange(2)[:, None] == sex
        return self.of(self.population * is_chosen, self.age_starts)

    @property
    def total(self) -> Array:
        return self.cumulative[..., -1]

    def under(self, age: float | Array) -> Array:
        """People younger than an exact age, which may differ by time. Fractions of a year count."""
        whole = np.floor(age).astype(int)
        if np.ndim(age) == 0:
            below, above = self.cumulative[..., whole], self.cumulative[..., whole + 1]
        else:
            below, above = self._at(whole), self._at(whole + 1)
        return below + (age - whole) * (above - below)

    def between(self, lower: float | Array, upper: float | Array | None) -> Array:
        """People from age `lower` up to but not including `upper`; None leaves the band open."""
        return np.maximum((self.total if upper is None else self.under(upper)) - self.under(lower), 0)

    @property
    def median(self) -> Array:
        half = self.total / 2
        whole = (self.cumulative[..., 1:] < half[..., None]).sum(axis=-1)
        below = self._at(whole)
        return whole + divide(half - below, self._at(whole + 1) - below)

    def _at(self, ages: Integers) -> Array:
        shape = np.broadcast_shapes(ages.shape, self.total.shape)
        cumulative = np.broadcast_to(self.cumulative, (*shape, self.cumulative.shape[-1]))
        return np.take_along_axis(cumulative, np.broadcast_to(ages, shape)[..., None], axis=-1)[..., 0]
