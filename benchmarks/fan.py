"""A fan of 1,000 trajectories, against the same trajectories one at a time."""

import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial

from benchmarks.analysis import LINK
from benchmarks.figures import Figure, median_ms
from popdash.analysis.fan import TRAJECTORIES, simulate
from popdash.scenarios.indicators import INDICATORS, Stock
from popdash.trends.past_errors import spread_of
from popdash.views.link import read_whole_link


def peak_mb(work: Callable[[], object]) -> float:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def measure() -> Iterator[Figure]:
    scenario = read_whole_link(LINK.items()).scenario
    stocks = [indicator for indicator in INDICATORS.values() if isinstance(indicator, Stock)]
    fan = partial(simulate, scenario.plan, spread_of(scenario.dataset), stocks)
    together, singly = median_ms(fan, 3), median_ms(partial(fan, at_once=1), 1)
    yield Figure(f"A fan of {TRAJECTORIES} trajectories, to 2100", together, "ms", at_most=1200)
    yield Figure("  one at a time", singly, "ms")
    yield Figure("  faster by", singly / together, "times", at_least=5)
    yield Figure("  its memory", peak_mb(fan), "MB", at_most=500)
