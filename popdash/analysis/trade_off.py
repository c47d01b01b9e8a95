"""A goal's indicator over a grid of fertility and migration."""

from collections.abc import Sequence

import numpy as np

from popdash.analysis.goal import Goal
from popdash.analysis.goal_seek import Dial
from popdash.demography.axes import Array
from popdash.scenarios.batch import run_crossed
from popdash.scenarios.levers import Part


def trade_off(goal: Goal, fertility: Dial, tfrs: Sequence[float], migration: Dial, migrants: Sequence[float]) -> Array:
    """`[migration, tfr]`."""
    rows = (migration.at(count).only([Part.MIGRATION]).plan.until(goal.year) for count in migrants)
    columns = (fertility.plan_at(tfr).until(goal.year) for tfr in tfrs)
    shape = len(migrants), len(tfrs)
    achieved = np.empty(shape)
    for block, result in run_crossed(rows, columns, shape):
        achieved[block] = goal.achieved(result)
    return achieved
