"""Goal seek, explanations and the trade-off map, all uncached."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from benchmarks.figures import Figure, median_ms
from popdash.analysis.attribution import change_by_cause, gap_by_lever
from popdash.analysis.goal_seek import seek
from popdash.analysis.trade_off import trade_off
from popdash.links import goals
from popdash.links.reading import read_whole_link
from popdash.scenarios.result import run_plan

LINK = {"dataset": "wpp2024-jpn", "tfr": "1.6@2035,follow", "e0": "90@2050,follow", "migration": "300000@2035"}


def measure() -> Iterator[Figure]:
    view = read_whole_link([*LINK.items(), ("goal", "support_ratio>=2@2100")])
    goal = view.goal
    for lever in ("migration", "tfr", "e0", "pension_age"):
        dial = goals.dial(view, lever, goal.year)
        # A copy of the dial has none of its cached work.
        search = partial(lambda dial: seek(goal, replace(dial)), dial)
        yield Figure(f"Goal seek for {lever}, to 2100, with three levers set", median_ms(search, 7), "ms", at_most=150)
    scenario = view.scenario.adding("pension_age", "67@2035")
    for split in (gap_by_lever, change_by_cause):
        yield Figure(
            f"Explanation: {split.__name__}, four parts",
            median_ms(partial(split, scenario, goal.indicator), 7),
            "ms",
            at_most=150,
        )

    grid, (fertility, migration) = goals.trade_off_map(view), goals.map_dials(view)

    def one_by_one() -> list[list[float]]:
        rows = [fertility.scenario.replacing("migration", migration.path_at(count)) for count in grid.migrants]
        return [
            [float(goal.achieved(run_plan(row.replacing("tfr", fertility.path_at(tfr)).plan))) for tfr in grid.tfrs]
            for row in rows
        ]

    np.testing.assert_allclose(grid.achieved, one_by_one())
    fast = median_ms(partial(trade_off, goal, fertility, grid.tfrs, migration, grid.migrants), 5)
    slow = median_ms(one_by_one, 1)
    yield Figure(f"Trade-off map of {grid.achieved.size} runs, to 2100", fast, "ms", at_most=1000)
    yield Figure("  the same runs one by one", slow, "ms")
    yield Figure("  faster by", slow / fast, "times", at_least=5)
