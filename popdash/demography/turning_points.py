"""When a population turns. Each function returns positions in the series.

`first_below`, `start_of_decline` and `demographic_bonus` are the rules of Suzuki (2014), made for East Asia, where
a turn is seldom undone. `lasting_below` and `summit` pass over the turns that wars, booms and migration undo elsewhere.
"""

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


def spells(holds: np.ndarray) -> list[tuple[int, int]]:
    """The first and last position of each unbroken run."""
    edges = np.flatnonzero(np.diff(holds, prepend=False, append=False)).tolist()
    return [(first, after - 1) for first, after in zip(edges[::2], edges[1::2], strict=True)]


def may_have_lasted(years: Integers, first: int, last: int) -> bool:
    """Whether a spell may have filled ten years, counting those on either side that have no figures."""
    start = years[first - 1] + 1 if first else years[0]
    return bool(last == len(years) - 1 or years[last + 1] - start >= LASTING_YEARS)


def lasting_below(years: Integers, values: Array, threshold: float) -> int | None:
    """The first crossing that holds in most of the next ten years and at the end, and is never undone for ten."""
    below = values < threshold
    undone = max((last for first, last in spells(~below) if may_have_lasted(years, first, last)), default=-1)
    for first, _last in spells(below):
        if first > undone and below[first : np.searchsorted(years, years[first] + LASTING_YEARS)].mean() > 0.5:
            return first
    return None


def summit(values: Array) -> int:
    """Where the lasting fall starts: at the highest value, or the last of several that are equal."""
    return len(values) - 1 - int(np.argmax(values[::-1]))
