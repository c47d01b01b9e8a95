"""Shares by state in the years between censuses, from the yearly events (Suga, appendix 3)."""

from collections.abc import Mapping
from itertools import zip_longest

import numpy as np

from popdash.demography.axes import Array

WIDTH = 5


def carried_forward(opening: Array, events: Array, radix: Array, correction: Array | float = 0.0) -> Array:
    """Shares `[year, group, state]`, from the first year's.

    `events[year, group, state - 1]` are per woman of the age group, and `radix[year, state]` is those who enter.
    """
    net = -np.diff(events, prepend=0, append=0)
    shares = [opening]
    for change, entering in zip(net[:-1], radix[1:], strict=True):
        after = shares[-1] + change
        shares.append(correction + (np.vstack([entering, after[:-1]]) + (WIDTH - 1) * after) / WIDTH)
    return np.array(shares)


def correction_to(closing: Array, opening: Array, events: Array, radix: Array) -> Array:
    """The yearly addition `[group, state]` that ends on the closing census.

    The paper searches for it. The shares are linear in it, so one solve is exact.
    """
    groups = len(opening)
    ageing = ((WIDTH - 1) * np.eye(groups) + np.eye(groups, k=-1)) / WIDTH
    reach = np.sum([np.linalg.matrix_power(ageing, years) for years in range(len(events) - 1)], axis=0)
    return np.linalg.solve(reach, closing - carried_forward(opening, events, radix)[-1]).astype(float)


def yearly_shares(censuses: Mapping[int, Array], events: Array, radix: Array) -> Array:
    """`censuses` are by the year's index, from 0. After the last one, the last correction goes on."""
    shares, correction = np.empty((len(events), *censuses[0].shape)), np.zeros_like(censuses[0])
    starts = sorted(censuses)
    for start, end in zip_longest(starts, starts[1:]):
        span = slice(start, None if end is None else end + 1)
        if end is not None:
            correction = correction_to(censuses[end], censuses[start], events[span], radix[span])
        shares[span] = carried_forward(censuses[start], events[span], radix[span], correction)
    return shares
