"""Running many plans in one pass."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice

import numpy as np

from popdash.demography.axes import Array
from popdash.demography.projection import Assumptions, RateMigration
from popdash.scenarios.plan import Plan
from popdash.scenarios.result import Result, run_plan

RUNS_AT_ONCE = 64
"""Bounds the memory, and keeps a step's arrays in the processor's cache."""

Block = tuple[slice, slice]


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


def run_crossed(
    rows: Iterable[Plan], columns: Iterable[Plan], shape: tuple[int, int]
) -> Iterator[tuple[Block, Result]]:
    """Runs every row's migration with all else from every column, and yields the grid block by block.

    No other lever reads or changes migration, so each side is planned only once. Only the shorter side is kept in
    memory: give the other as a generator.
    """
    shorter = min(*shape, RUNS_AT_ONCE)
    longer = RUNS_AT_ONCE // shorter
    if shape[0] <= shape[1]:
        kept = list(_stacks(rows, shorter))
        pairs = ((row, column) for column in _stacks(columns, longer) for row in kept)
    else:
        kept = list(_stacks(columns, shorter))
        pairs = ((row, column) for row in _stacks(rows, longer) for column in kept)
    for (down, migration), (across, rest) in pairs:
        yield (down, across), run_plan(_crossed(migration.assumptions, rest))


def _stacks(plans: Iterable[Plan], size: int) -> Iterator[tuple[slice, Plan]]:
    remaining, first = iter(plans), 0
    while members := list(islice(remaining, size)):
        yield slice(first, first + len(members)), stack(members)
        first += len(members)


def _crossed(migration: Assumptions, rest: Plan) -> Plan:
    """Two stacks as one batch `[migration, rest]`."""
    by_rate, girl_share = migration.rate_migration, rest.assumptions.girl_share
    return rest.assuming(
        girl_share=np.broadcast_to(girl_share, (*migration.batch_shape, *girl_share.shape)),
        migrants=np.expand_dims(migration.migrants, -4),
        rate_migration=by_rate and RateMigration(np.expand_dims(by_rate.rates, -4), np.expand_dims(by_rate.total, -2)),
    )


def _stack(arrays: list[Array]) -> Array:
    """What no member changes is left to broadcast."""
    return arrays[0] if all(array is arrays[0] for array in arrays) else np.stack(arrays)
