"""What the life-expectancy levers do to a plan."""

from collections.abc import Sequence

import numpy as np

from popdash.demography.axes import FEMALE, MALE, Array
from popdash.demography.life_table import life_expectancy
from popdash.demography.mortality import (
    UnreachableLifeExpectancy,
    meet_life_expectancy,
    pattern_of_decline,
)
from popdash.errors import InputError
from popdash.language import N_, _
from popdash.scenarios.plan import Plan
from popdash.scenarios.settings import Episode, Keyword, Trajectory

E0_LIMITS = (20.0, 120.0)
BOTH_SEXES = (MALE, FEMALE)


def set_e0(plan: Plan, setting: Trajectory | Keyword, sexes: Sequence[int] = BOTH_SEXES) -> Plan:
    """One value for both sexes is their mean, and keeps the baseline's gap between them."""
    if isinstance(setting, Keyword):
        chosen = np.isin(BOTH_SEXES, sexes)[:, None]
        return plan.assuming(survival=np.where(chosen, plan.first_step_held.survival, plan.assumptions.survival))
    by_sex = _yearly_e0(plan)
    return _move_to(plan, by_sex, plan.target(setting, by_sex[:, sexes].mean(axis=1)), sexes)


def add_to_e0(plan: Plan, difference: Trajectory) -> Plan:
    by_sex = _yearly_e0(plan)
    return _move_to(plan, by_sex, by_sex.mean(axis=1) + plan.line(difference, 0), BOTH_SEXES)


def shock_mortality(plan: Plan, percent: Episode) -> Plan:
    factor = 1 + plan.by_step(plan.during(percent)) / 100
    return plan.assuming(survival=plan.assumptions.survival ** factor[:, None, None])


def _yearly_e0(plan: Plan) -> Array:
    return plan.yearly(life_expectancy(plan.assumptions.survival, plan.dataset.width))


def _move_to(plan: Plan, by_sex: Array, mean: Array, sexes: Sequence[int]) -> Plan:
    plan, mean = plan.within(mean, E0_LIMITS, N_("Life expectancy"))
    target = by_sex.copy()
    target[:, sexes] += (mean - by_sex[:, sexes].mean(axis=1))[:, None]
    pattern = pattern_of_decline(plan.dataset.baseline.survival)
    try:
        survival = meet_life_expectancy(plan.assumptions.survival, pattern, plan.by_step(target), plan.dataset.width)
    except UnreachableLifeExpectancy:
        raise InputError(_("this dataset’s death rates cannot be moved that far")) from None
    return plan.assuming(survival=survival)
