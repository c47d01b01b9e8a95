"""Summary measures of `fertility[..., age]`, in births per woman per year, and changes to its timing."""

import numpy as np

from popdash.demography.axes import FEMALE, Array, divide
from popdash.demography.life_table import years_lived

USUAL_GIRL_SHARE = 1 / 2.05


def total_fertility(fertility: Array, width: int) -> Array:
    return width * fertility.sum(axis=-1)


def midpoints(groups: int, width: int) -> Array:
    return (np.arange(groups) + 0.5) * width


def mean_age_at_childbearing(fertility: Array, width: int) -> Array:
    return divide(fertility @ midpoints(fertility.shape[-1], width), fertility.sum(axis=-1))


def net_maternity(fertility: Array, survival: Array, girl_share: Array, width: int) -> Array:
    """The daughters that a newborn girl will bear in each age group. Their sum is the net reproduction rate."""
    return girl_share[..., None] * fertility * years_lived(survival[..., FEMALE, :], width)


def replacement_fertility(fertility: Array, survival: Array, girl_share: Array, width: int) -> Array:
    """The TFR at which this age schedule has a net reproduction rate of one."""
    return total_fertility(fertility, width) / net_maternity(fertility, survival, girl_share, width).sum(axis=-1)


def shift_schedule(fertility: Array, years_later: Array, width: int) -> Array:
    """Slide each step's schedule by `years_later[step]`, keeping its TFR.

    Births pushed below age 10 stay at that age: the mean then moves less than asked.
    """
    groups = np.arange(fertility.shape[-1])
    slid = np.array(
        [
            np.interp(groups - shift / width, groups, rates, left=0, right=0)
            for rates, shift in zip(fertility, years_later, strict=True)
        ]
    )
    youngest = 10 // width
    slid[:, :youngest] = 0
    slid[:, youngest] += np.maximum(fertility.sum(axis=-1) - slid.sum(axis=-1), 0)
    return slid
