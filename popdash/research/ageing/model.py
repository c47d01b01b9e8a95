"""Suzuki's (2014) linear model of ageing: a triangular population whose births fall in a straight line."""

import math
from dataclasses import dataclass

import numpy as np

from popdash.demography.axes import Array

# The paper's omega, alpha and beta. Its first births, B, equal omega.
LAST_AGE, WORKING_AGE, OLD_AGE = 100, 15, 65


@dataclass(frozen=True)
class LinearAgeing:
    """`years` count from the start of the fall in births. Outside 0 to `valid_for`, every measure is NaN."""

    c: float
    r0: float

    @property
    def valid_for(self) -> float:
        """Years until births reach zero, or the last of the first population has died."""
        return LAST_AGE / max(1, self._fall)

    @property
    def bonus_ends(self) -> float | None:
        """Years until the dependency ratio is lowest (4-8, rationalised); None if the model ends first."""
        c = self.c
        years = 12000 / (169 + 9 * c + math.sqrt(81 * c**2 - 11358 * c + 14161))
        return years if years <= self.valid_for else None

    @property
    def lowest_dependency(self) -> float | None:
        return None if self.bonus_ends is None else float(self.dependency(self.bonus_ends))

    @property
    def decline_starts(self) -> float | None:
        """Years until the population is largest (5-6, in a form that allows r0 = 0); None if the model ends first."""
        fall, scaled = self._fall, LAST_AGE * self.r0
        years = LAST_AGE * scaled / (fall + math.sqrt(fall**2 + 3 * scaled**2 * fall))
        return years if years <= self.valid_for else None

    def profile(self, ages: Array | float, years: Array | float) -> Array:
        """People per year of age (1-1, 1-2 and 5-1)."""
        t = self._valid(years)
        return (1 + self.r0 * t) * np.where(ages < t, self._births(t) + self.c * ages, LAST_AGE - ages)

    def total(self, years: Array | float) -> Array:
        """5,000 at the start (5-2)."""
        return (1 + self.r0 * self._valid(years)) * self._under(LAST_AGE, years)

    def old_share(self, years: Array | float) -> Array:
        """The share aged 65 and over (2-1 and 2-2)."""
        return 1 - _ratio(self._under(OLD_AGE, years), self._under(LAST_AGE, years))

    def dependency(self, years: Array | float) -> Array:
        """People under 15 or 65 and over, per person in between (4-1 to 4-7)."""
        working = self._under(OLD_AGE, years) - self._under(WORKING_AGE, years)
        return _ratio(self._under(LAST_AGE, years), working) - 1

    def median_age(self, years: Array | float) -> Array:
        """Equations 3-2 to 3-4, the last two in one form."""
        t = self._valid(years)
        everyone, births = self._under(LAST_AGE, t), self._births(t)
        among_the_first = LAST_AGE - np.sqrt(everyone)
        with np.errstate(invalid="ignore", divide="ignore"):  # only where the other branch is taken
            among_the_later = everyone / (births + np.sqrt(births**2 + self.c * everyone))
        return np.where(among_the_first > t, among_the_first, among_the_later)

    @property
    def _fall(self) -> float:
        """In births a year, which is also in percent of the first year's."""
        return 1 + self.c

    def _births(self, t: Array) -> Array:
        return LAST_AGE - self._fall * t

    def _valid(self, years: Array | float) -> Array:
        t = np.asarray(years, dtype=float)
        return np.where((t >= 0) & (t <= self.valid_for), t, np.nan)

    def _under(self, age: float, years: Array | float) -> Array:
        """Before growth: a trapezium of those born since the start, and one of those born before."""
        t = self._valid(years)
        edge = np.minimum(age, t)
        return edge * (self._births(t) + self.c * edge / 2) + (age - edge) * (LAST_AGE - (age + edge) / 2)


def _ratio(people: Array, others: Array) -> Array:
    """With c = 0, nobody is left in the last year."""
    return people / np.where(others > 0, others, np.nan)


def linear_ageing(*, c: float, r0: float = 0) -> LinearAgeing:
    """How a population ages once births start to fall.

    Births fall each year by `1 + c` percent of their first number, so `c` is the slope of the age profile among those
    born since: below 0 a pyramid, 0 a bell, above 0 an urn. `r0` is the earlier growth rate (0.01 is 1% a year).

    >>> model = linear_ageing(c=0, r0=0.01)
    >>> round(model.bonus_ends, 2), round(model.decline_starts, 2)
    (41.67, 33.33)
    """
    if not -1 < c <= 1:
        raise ValueError(f"c must be above -1 and at most 1, not {c}.")
    if not 0 <= r0 <= 0.1:
        raise ValueError(f"r0 must be from 0 to 0.1 (0.01 is 1% a year), not {r0}.")
    return LinearAgeing(c, r0)
