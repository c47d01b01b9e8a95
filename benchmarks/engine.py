"""One uncached 75-year scenario with all three levers."""

from collections.abc import Iterator

import numpy as np

from benchmarks import plain_engine
from benchmarks.figures import Figure, median_ms
from popdash.datasets.catalogue import load
from popdash.demography.axes import Array
from popdash.demography.migration import PROFILES
from popdash.demography.mortality import pattern_of_decline
from popdash.scenarios.result import run
from popdash.scenarios.scenario import Scenario

LEVERS = {"tfr": 1.6, "e0_add": 3.0, "migration": 300_000.0}


def measure() -> Iterator[Figure]:
    japan = load("wpp2024-jpn")
    baseline = japan.baseline
    columns = (baseline.fertility, baseline.girl_share, baseline.survival, baseline.migrants)
    base, steps = (
        japan.figures.base_population.tolist(),
        list(zip(*(column.tolist() for column in columns), strict=True)),
    )
    pattern, profile = pattern_of_decline(baseline.survival).tolist(), PROFILES["typical"].shares(101, 1).tolist()

    def ours() -> Array:
        scenario = Scenario.parse(japan, [(name, str(value)) for name, value in LEVERS.items()])
        return run(scenario).people.structure.total[1:]

    def plain() -> list[float]:
        return plain_engine.project(base, steps, pattern, profile, **LEVERS)

    np.testing.assert_allclose(ours(), plain(), rtol=1e-5)
    fast, slow = median_ms(ours, 200), median_ms(plain, 20)
    yield Figure("Scenario with three levers, 75 years, uncached", fast, "ms", at_most=10)
    yield Figure("  the same in plain Python loops", slow, "ms")
    yield Figure("  faster by", slow / fast, "times", at_least=5)
