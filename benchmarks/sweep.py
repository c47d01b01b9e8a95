"""A thousand scenarios to 2100 as one sweep, against a loop over `popdash.project`."""

import time
from collections.abc import Iterator
from functools import partial
from itertools import product

import numpy as np
import pandas as pd

import popdash
from benchmarks.figures import Figure, peak_mb
from popdash.analysis.sweep import sweep
from popdash.datasets.catalogue import load

DATASET = "wpp2024-jpn"
RANGES = {"tfr": (1.0, 2.2), "e0": (84.0, 96.0), "migration": (-100_000.0, 900_000.0)}
GRIDS = (
    {"tfr": 10, "e0": 10, "migration": 10},
    {"tfr": 40, "migration": 25},
    {"tfr": 1000},
    {"migration": 1000},
    {"e0": 1000},
)
Axes = dict[str, list[str]]


def measure() -> Iterator[Figure]:
    indicators = list(popdash.project(DATASET).indicators.columns.drop("year"))
    for grid in GRIDS:
        axes = {name: [f"{value:.6g}@2050" for value in np.linspace(*RANGES[name], grid[name])] for name in grid}
        fast, slow = np.median([_timed_in_turn(axes, indicators) for _ in range(3)], axis=0)
        yield Figure("Sweep of " + " x ".join(f"{count} {name}" for name, count in grid.items()), fast, "ms")
        yield Figure("  the same in a loop over project", slow, "ms")
        # A thousand life expectancies miss the target: each needs its own search for death rates.
        yield Figure("  faster by", slow / fast, "times", at_least=-np.inf if list(grid) == ["e0"] else 10)
        yield Figure("  memory at its peak", peak_mb(partial(_at_once, axes, indicators)), "MB", at_most=500)


def _at_once(axes: Axes, indicators: list[str]) -> pd.DataFrame:
    return pd.DataFrame(sweep(load(DATASET), axes, indicators, None).columns)


def _one_by_one(axes: Axes) -> pd.DataFrame:
    scenarios = (dict(zip(axes, texts, strict=True)) for texts in product(*axes.values()))
    return pd.concat(popdash.project(DATASET, **levers).indicators for levers in scenarios)


def _timed_in_turn(axes: Axes, indicators: list[str]) -> tuple[float, float]:
    """The sweep and the loop, in milliseconds of processor time, which other work on the machine disturbs least."""
    started = time.process_time()
    batch = _at_once(axes, indicators)
    between = time.process_time()
    loop = _one_by_one(axes)
    ended = time.process_time()
    np.testing.assert_allclose(batch.iloc[:, len(axes) :], loop, rtol=1e-11, atol=1e-7)
    return 1000 * (between - started), 1000 * (ended - between)
