"""A fan of 1,000 trajectories, against the same trajectories one at a time."""

from collections.abc import Iterator
from functools import partial

from benchmarks.analysis import LINK
from benchmarks.figures import Figure, median_ms, peak_mb
from popdash.analysis.fan import TRAJECTORIES, simulate
from popdash.links.reading import read_whole_link
from popdash.scenarios.indicators import INDICATORS, Stock
from popdash.trends.past_errors import spread_of


def measure() -> Iterator[Figure]:
    scenario = read_whole_link(LINK.items()).scenario
    stocks = [indicator for indicator in INDICATORS.values() if isinstance(indicator, Stock)]
    fan = partial(simulate, scenario.plan, spread_of(scenario.dataset), stocks)
    together, singly = median_ms(fan, 3), median_ms(partial(fan, at_once=1), 1)
    yield Figure(f"A fan of {TRAJECTORIES} trajectories, to 2100", together, "ms", at_most=1200)
    yield Figure("  one at a time", singly, "ms")
    yield Figure("  faster by", singly / together, "times", at_least=5)
    yield Figure("  its memory", peak_mb(fan), "MB", at_most=150)
    longest = scenario.adding("horizon", "2325")
    to_2325 = partial(simulate, longest.plan, spread_of(longest.source), stocks)
    yield Figure("  its memory, to 2325", peak_mb(to_2325), "MB", at_most=150)
