"""Growth by cohort, and the part of it that is due to the age structure (Suzuki 2014)."""

from dataclasses import dataclass

import numpy as np

from popdash.demography.axes import Array, by_sex, divide
from popdash.demography.projection import Assumptions, Projection, cohorts_by_closing_age
from popdash.demography.stable import stable_population


@dataclass(frozen=True)
class CohortGrowth:
    """`[step, age]` by age at the step's end, as shares of the opening population. Age 0 is the newborns."""

    actual: Array
    if_stable: Array
    """The same rates, applied to their own stable age structure."""

    @property
    def due_to_structure(self) -> Array:
        return self.actual.sum(axis=-1) - self.if_stable.sum(axis=-1)


def cohort_growth(assumptions: Assumptions, run: Projection) -> CohortGrowth:
    opening, closing = run.population[:-1], run.population[1:]
    cohorts = cohorts_by_closing_age(opening, run.births[:, None] * by_sex(assumptions.girl_share))
    ratios = np.where(cohorts > 0, divide(closing, cohorts), assumptions.survival)
    stable = stable_population(assumptions, ratios)
    return CohortGrowth(
        actual=_contributions(opening, closing),
        if_stable=_contributions(stable.shares, stable.shares * (1 + stable.growth[:, None, None])),
    )


def _contributions(opening: Array, closing: Array) -> Array:
    change = closing - cohorts_by_closing_age(opening, np.zeros(2))
    return divide(change.sum(axis=1), opening.sum(axis=(1, 2))[:, None])
