"""A goal's indicator over a grid of fertility and migration."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from popdash.analysis.goal import Goal
from popdash.analysis.goal_seek import Dial
from popdash.demography.axes import Array
from popdash.scenarios.batch import stack
from popdash.scenarios.levers import Part
from popdash.scenarios.result import run_plan

_ROWS_AT_ONCE = 5
"""Bounds the memory, and keeps a step's arrays in the processor's cache."""


def trade_off(goal: Goal, fertility: Dial, tfrs: Sequence[float], migration: Dial, migrants: Sequence[float]) -> Array:
    """`[migration, tfr]`. Each axis is planned once, and the engine crosses them."""
    across = stack([fertility.plan_at(tfr).until(goal.year) for tfr in tfrs])
    down = [migration.at(count).only([Part.MIGRATION]).plan.until(goal.year) for count in migrants]
    by_column = across.assumptions
    columns = replace(
        by_column,
        fertility=np.broadcast_to(by_column.fertility, (len(tfrs), *by_column.fertility.shape[-2:]))[:, None],
        girl_share=by_column.girl_share[:, None],
        # Survival is the same in every column.
        survival=by_column.survival.reshape(-1, *by_column.survival.shape[-3:])[0],
    )
    pension_age = None if across.pension_age is None else across.pension_age[0]
    blocks = []
    for first in range(0, len(down), _ROWS_AT_ONCE):
        rows = stack(down[first : first + _ROWS_AT_ONCE]).assumptions
        crossed = replace(columns, migrants=rows.migrants, rate_migration=rows.rate_migration)
        achieved = goal.achieved(run_plan(replace(across, assumptions=crossed, pension_age=pension_age)))
        blocks.append(np.broadcast_to(achieved, (len(tfrs), len(rows.girl_share))))
    return np.concatenate(blocks, axis=1).T
