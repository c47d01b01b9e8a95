"""Running many plans in one pass."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from popdash.demography.axes import Array
from popdash.demography.projection import Assumptions, RateMigration
from popdash.scenarios.plan import Plan


def stack(plans: Sequence[Plan]) -> Plan:
    """Plans with the same frame, along a new first axis."""
    first, members = plans[0], [plan.assumptions for plan in plans]
    by_rate = None
    if any(member.rate_migration for member in members):
        none = RateMigration(np.zeros_like(first.assumptions.migrants), np.zeros(first.assumptions.steps))
        each = [member.rate_migration or none for member in members]
        by_rate = RateMigration(_stack([one.rates for one in each]), _stack([one.total for one in each]))
    assumptions = Assumptions(
        width=first.dataset.width,
        fertility=_stack([member.fertility for member in members]),
        # Always stacked, so that the batch has its full size even where the members are alike.
        girl_share=np.stack([member.girl_share for member in members]),
        survival=_stack([member.survival for member in members]),
        migrants=_stack([member.migrants for member in members]),
        rate_migration=by_rate,
    )
    pension_age = None
    if any(plan.pension_age is not None for plan in plans):
        usual = np.full(first.assumptions.steps + 1, float(first.ages.upper))
        pension_age = np.stack([usual if plan.pension_age is None else plan.pension_age for plan in plans])
    return replace(first, assumptions=assumptions, pension_age=pension_age, notes=())


def _stack(arrays: list[Array]) -> Array:
    """What no member changes is left to broadcast."""
    return arrays[0] if all(array is arrays[0] for array in arrays) else np.stack(arrays)
