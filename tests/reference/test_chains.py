"""From offices' raw history to a projection, and from a projection to its outcome."""

import numpy as np
import pandas as pd
import pytest

import popdash
from popdash.datasets.catalogue import load
from popdash.demography.graduation import regroup
from popdash.research.outcome.errors import outcome
from popdash.scenarios.scenario import Scenario
from popdash.trends.models.migration_trend import extend_rates
from popdash.trends.windows import windows
from tests.harness import ROOT
from tests.made_up import by_sex, imported, reading_of


@pytest.fixture
def singapore_2013(reference, store):
    files = {
        path.name: path.read_bytes()
        for table in ("011", "091", "141")
        for path in reference.glob(f"singapore/M810{table}*")
    }
    # The later rates would otherwise be taken for assumptions.
    for name, content in files.items():
        header, *rows = (line.split(",") for line in content.decode().splitlines())
        kept = [at for at, year in enumerate(header) if not at or int(year) <= 2013]
        files[name] = "\n".join(",".join(row[at] for at in kept) for row in (header, *rows)).encode()
    return load(store.keep(imported(files).content, "me"))


def test_singapores_migration_residuals_are_the_papers(singapore_2013):
    past = windows(singapore_2013)
    assert past.rates[np.isin(past.years, [2000, 2005, 2010]), 1, 5] == pytest.approx([0.164, 0.225, 0.306], abs=0.003)


NEWBORN_MISS = pytest.mark.xfail(strict=True, reason="births come from rates, and not from counted resident births")


@pytest.mark.parametrize("groups", [slice(1, 10), pytest.param(slice(1), marks=NEWBORN_MISS)])
def test_singapores_migration_forecasts_are_the_papers(singapore_2013, groups):
    past = windows(singapore_2013)
    used = past.years >= 1990
    forecast = extend_rates(past.years[used], past.rates[used], 2060)[[2015 - 1990, 2060 - 1990], :, groups]
    paper = pd.read_csv(ROOT / "data/singapore-2015/survival_and_migration.csv").net_migration_rate_trend.to_numpy()
    misses = np.abs(forecast - paper.reshape(10, 2, -1)[[0, -1], :, groups]).max(axis=(1, 2))
    print(f"Migration forecasts off by {misses.round(3)}")
    assert (misses <= [0.015, 0.035]).all()


def test_the_whole_singapore_chain_reaches_the_papers_total_in_2060(singapore_2013):
    models = {"tfr_model": "published", "e0_model": "lee-carter-exponential", "migration_model": "trend"}
    total = popdash.project(singapore_2013.id, **models, migration=28_100).indicators.set_index("year").total[2060]
    print(f"Singapore in 2060: {total:,.0f}")
    assert total == pytest.approx(4_867_000, rel=0.04)


def test_japans_2012_projection_against_the_2020_census(reference):
    projected, later = (
        (reference / f"japan/ipss{name}").read_bytes()
        for name in ("2012_table1-9_medium.xls", "2023_table1-9_medium_tidy.csv")
    )
    census = reading_of(later).by_kind["population"].one(2020)
    observed = imported(by_sex("Population", {2020: census.values}, census.age_starts), like="wpp2024-jpn")
    found = outcome(Scenario(imported(projected, like="wpp2024-jpn").dataset), observed.dataset)
    ours, counted = (regroup(each[0].sum(axis=0), [0, 3, 13]) for each in (found.projected, found.observed))
    assert 100 * found.errors[0] / counted.sum() == pytest.approx(-1.62, abs=0.005)
    assert 100 * (ours / counted - 1) == pytest.approx([-3.08, -2.24, 0.27], abs=0.005)
