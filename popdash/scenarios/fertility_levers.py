"""What the fertility levers do to a plan."""

import numpy as np

from popdash.demography.axes import Array
from popdash.demography.fertility import (
    mean_age_at_childbearing,
    replacement_fertility,
    shift_schedule,
    total_fertility,
)
from popdash.errors import InputError
from popdash.language import N_, _
from popdash.scenarios.plan import Plan
from popdash.scenarios.settings import AgeRates, Episode, Keyword, Path, Point, Replacement, Trajectory

TFR_LIMITS = (0.0, 10.0)
CHILDBEARING_AGE_LIMITS = (22.0, 42.0)
SETTLED_AGE = 35


def set_tfr(plan: Plan, setting: Trajectory | Replacement | Keyword) -> Plan:
    match setting:
        case Keyword():
            return _freeze(plan)
        case Replacement(year):
            return _scale_to(plan, _path_to_replacement(plan, year))
        case _:
            return _scale_to(plan, plan.target(setting, _yearly_tfr(plan), as_ratio=True))


def add_to_tfr(plan: Plan, difference: Trajectory) -> Plan:
    return _scale_to(plan, _yearly_tfr(plan) + plan.line(difference, 0))


def change_by_age(plan: Plan, percent: AgeRates) -> Plan:
    yearly = np.zeros(plan.dataset.open_age + plan.dataset.width)
    for age, change in percent.bands:
        yearly[age:] = change / 100
    factor = 1 + yearly.reshape(-1, plan.dataset.width).mean(axis=1)
    if (fertility := plan.assumptions.fertility * factor).sum(axis=1).min() == 0:
        raise InputError(_("it leaves no births at all"))
    changed = plan.assuming(fertility=fertility)
    return _scale_to(changed, _yearly_tfr(changed))


def set_cohort_tfr(plan: Plan, size: Point) -> Plan:
    """Women born from `size.year` have that many children. Older ones change less, and those already 35 not at all."""
    dataset, fertility = plan.dataset, plan.assumptions.fertility
    steps, groups = np.arange(len(fertility))[:, None], np.arange(fertility.shape[1])
    # A cohort keeps to one diagonal. Before the first step and after the last, it meets those steps' rates.
    along_cohort = np.clip((steps - groups)[..., None] + groups, 0, len(fertility) - 1)
    lifetime = total_fertility(fertility[along_cohort, groups], dataset.width)
    born = dataset.base_year + dataset.width * (steps - groups)
    share = np.interp(born, [dataset.base_year - SETTLED_AGE, size.year], [0, 1])
    changed = plan.assuming(fertility=fertility * (1 + share * (size.value / lifetime - 1)))
    return _scale_to(changed, _yearly_tfr(changed))


def shock_fertility(plan: Plan, percent: Episode) -> Plan:
    return _scale_to(plan, _yearly_tfr(plan) * (1 + plan.during(percent) / 100))


def set_childbearing_age(plan: Plan, trajectory: Trajectory) -> Plan:
    fertility, width = plan.assumptions.fertility, plan.dataset.width
    mean_age = mean_age_at_childbearing(fertility, width)
    wanted = plan.target(trajectory, plan.yearly(mean_age))
    plan, wanted = plan.within(wanted, CHILDBEARING_AGE_LIMITS, N_("The mean age at childbearing"))
    shift, shifted = np.zeros_like(mean_age), fertility
    # One round is exact unless the schedule runs into the youngest age.
    for _round in range(20):
        error = plan.by_step(wanted) - mean_age_at_childbearing(shifted, width)
        if np.abs(error).max() < 1e-4:
            break
        shift += error
        shifted = shift_schedule(fertility, shift, width)
    return plan.assuming(fertility=shifted)


def _yearly_tfr(plan: Plan) -> Array:
    return plan.yearly(total_fertility(plan.assumptions.fertility, plan.dataset.width))


def _scale_to(plan: Plan, yearly_tfr: Array) -> Plan:
    plan, yearly_tfr = plan.within(yearly_tfr, TFR_LIMITS, N_("Fertility"))
    now = total_fertility(plan.assumptions.fertility, plan.dataset.width)
    factor = plan.by_step(yearly_tfr) / np.where(now > 0, now, 1)
    return plan.assuming(fertility=plan.assumptions.fertility * factor[:, None])


def _freeze(plan: Plan) -> Plan:
    dataset = plan.dataset
    frozen = dataset.figures.constant_fertility
    if frozen is None:
        frozen = plan.assumptions.fertility[0]
    if plan.assumptions.fertility is not dataset.baseline.fertility:
        # A model or the mean age at childbearing was set, so only the level is frozen.
        return _scale_to(plan, np.full(len(dataset.path_years), total_fertility(frozen, dataset.width)))
    return plan.assuming(fertility=np.broadcast_to(frozen, dataset.baseline.fertility.shape))


def _path_to_replacement(plan: Plan, year: int | None) -> Array:
    now, years = plan.assumptions, plan.dataset.path_years
    replacement = plan.yearly(replacement_fertility(now.fertility, now.survival, now.girl_share, now.width))
    if year is None:
        return replacement
    approach = plan.line(Path((Point(replacement[years == year][0], year),)), _yearly_tfr(plan)[0])
    return np.where(years < year, approach, replacement)
