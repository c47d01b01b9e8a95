"""When a population turns, by the rules of Suzuki (2014). Each function returns a position in the series."""

import numpy as np

from popdash.demography.axes import Array, Integers

LASTING_YEARS = 10


def first_below(values: Array, threshold: float) -> int | None:
    below = np.flatnonzero(values < threshold)
    return int(below[0]) if below.size else None


def start_of_decline(years: Integers, values: Array) -> int | None:
    """The start of the first fall that goes on for ten years, or to the end of the series."""
    falls = np.diff(values) < 0
    for start in np.flatnonzero(falls):
        if falls[start : np.searchsorted(years, years[start] + LASTING_YEARS)].all():
            return int(start)
    return None


def demographic_bonus(dependency: Array) -> tuple[int, int]:
    """It ends at the lowest dependency ratio, and starts at the highest one before that."""
    end = int(np.nanargmin(dependency))
    return int(np.nanargmax(dependency[: end + 1])), end
