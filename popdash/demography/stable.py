"""The stable population: the shape and growth that one step's rates would settle into (Lotka 1939)."""

from dataclasses import dataclass

import numpy as np

from popdash.demography.axes import FEMALE, Array, by_sex, divide
from popdash.demography.projection import Assumptions

_FASTEST_YEARLY_CHANGE = 0.3


@dataclass(frozen=True)
class Stable:
    growth: Array
    """`[step]`, as a share of the population over one step. NaN where there are too few births for it."""
    shares: Array
    """`[step, sex, age]`, adding up to one."""


def stable_population(assumptions: Assumptions, cohort_ratios: Array) -> Stable:
    """`cohort_ratios[step, sex, age]` is survival for a closed population; it may include migration."""
    ages = np.arange(cohort_ratios.shape[-1])
    per_birth = by_sex(assumptions.girl_share)[..., None] * np.cumprod(cohort_ratios, axis=-1)
    maternity = assumptions.fertility * assumptions.width / 2 * per_birth[:, FEMALE]

    # A stable population is `per_birth / factor ** age`, and its births grow by the same factor.
    limit = _FASTEST_YEARLY_CHANGE * assumptions.width
    low, high = np.full((2, assumptions.steps), [[-limit], [limit]])
    for _ in range(45):
        middle = (low + high) / 2
        is_too_slow = (1 + np.exp(-middle)) * np.vecdot(maternity, np.exp(-middle[:, None] * ages)) > 1
        low, high = np.where(is_too_slow, middle, low), np.where(is_too_slow, high, middle)
    factor = np.where(low > -limit, np.exp(low), np.nan)

    sizes = per_birth / factor[:, None, None] ** ages
    sizes[..., -1] = divide(sizes[..., -1], 1 - cohort_ratios[..., -1] / factor[:, None])
    shares = sizes / sizes.sum(axis=(1, 2), keepdims=True)
    return Stable(np.where(np.isnan(shares[:, 0, 0]), np.nan, factor - 1), shares)
