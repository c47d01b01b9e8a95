import numpy as np
import pytest

import popdash
from popdash.analysis.variants import FAMILIES, family, run_family, scenario_with
from popdash.scenarios.indicators import INDICATORS
from tests.tolerances import to_rounding


@pytest.mark.parametrize("dataset", ["wpp2024-jpn", "wpp2024-mco", "singapore-2015"])
def test_every_variant_is_an_ordinary_scenario(view_of, dataset):
    baseline = view_of(f"dataset={dataset}").scenario
    for name in FAMILIES:
        runs = run_family(name, baseline, INDICATORS["total"])
        assert runs.values[-1] == to_rounding(popdash.project(dataset, **runs.variants[-1].levers).indicators.total)


def test_old_and_young_are_the_extremes_of_the_grid(view_of):
    baseline, share = view_of("dataset=wpp2024-deu").scenario, INDICATORS["share_old"]
    grid, combined = (run_family(name, baseline, share).values[:, 35] for name in ("grid", "combined"))
    assert (len(set(grid)), combined[0], combined[1]) == (27, to_rounding(grid.max()), to_rounding(grid.min()))


def test_cyclic_migration_repeats_every_ten_years_around_the_baseline(view_of):
    baseline = view_of("dataset=wpp2024-nzl").scenario
    cyclic = scenario_with(baseline, family("special", baseline.dataset)[-1].levers)
    extra = (cyclic.plan.assumptions.net_migration - baseline.plan.assumptions.net_migration)[2:62]
    assert extra[10:] == to_rounding(extra[:-10])
    assert (extra.mean(), np.ptp(extra) > 10_000) == (to_rounding(0, scale=np.ptp(extra)), True)
