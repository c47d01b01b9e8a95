"""The ranges' coverage of what happened, and their width against the UN's intervals. Run with -s for the figures."""

import numpy as np
import pytest
import rdata

from popdash.analysis.fan import BANDS, simulate
from popdash.datasets.catalogue import countries, load
from popdash.scenarios.indicators import INDICATORS
from popdash.scenarios.plan import Plan
from popdash.scenarios.result import run_plan
from popdash.trends.models.spread import CALIBRATION, TESTED_YEARS
from popdash.trends.past_errors import spread_of
from popdash.wording.chances import has_many_guest_workers
from tests.reference import cross_validation
from tests.reference.backtests import in_2012_revision, simple_2000, un_2012
from tests.reference.cross_validation import JUDGED, Trial
from tests.sweeps.sample import COUNTRIES

pytestmark = pytest.mark.xdist_group("fans")

TOTAL = INDICATORS["total"]
UN_2012, OWN_2000 = "the UN's 2012 projection", "a simple forecast from 2000"


@pytest.fixture(scope="module")
def backtests(reference):
    folder, trials = reference / "wpp2012", {UN_2012: {}, OWN_2000: {}}
    for dataset_id, country in countries().items():
        today = load(dataset_id)
        trials[OWN_2000][dataset_id] = Trial(simple_2000(today), today, is_base_revised=False)
        if in_2012_revision(folder, country.m49):
            trials[UN_2012][dataset_id] = Trial(un_2012(today, folder, country.m49), today, is_base_revised=True)
    return trials


@pytest.fixture(scope="module")
def held(backtests):
    return {name: {key: trial.held(CALIBRATION) for key, trial in trials.items()} for name, trials in backtests.items()}


def check_coverage(held, label):
    for backtest, by_country in held.items():
        coverage = dict(zip(BANDS, np.mean(list(by_country.values()), axis=0), strict=True))
        for index, indicator in enumerate(JUDGED):
            print(f"{label}, around {backtest}, {indicator.name}: {coverage[80][index]:.1%}, {coverage[95][index]:.1%}")
        for total_or_ratio in (0, 1):
            assert 0.75 <= coverage[80][total_or_ratio] <= 0.88
            assert coverage[95][total_or_ratio] >= 0.9


def test_the_2012_backtest_is_centred_on_the_uns_own_figures(backtests):
    assert len(backtests[UN_2012]) == 185  # that revision has no ages for Andorra and Monaco
    for trial in backtests[UN_2012].values():
        published = trial.forecast.figures.official_population.values.sum()
        assert TOTAL.values(run_plan(Plan.baseline(trial.forecast)))[-1] == pytest.approx(published, rel=1e-4)


def test_the_page_claims_no_longer_a_test_than_this(backtests):
    assert {len(trial.forecast.path_years) for trial in backtests[OWN_2000].values()} == {TESTED_YEARS}


def test_countries_lie_in_their_ranges_as_often_as_claimed(held):
    check_coverage(held, "All countries")


@pytest.mark.skipif(len(COUNTRIES) < len(countries()), reason="takes two minutes; `make validate` runs it")
def test_so_do_countries_that_had_no_part_in_choosing_the_constants(backtests):
    check_coverage(cross_validation.held_out(backtests, countries()), "Held out")
    assert cross_validation.chosen(backtests, countries()) == CALIBRATION


@pytest.mark.parametrize("backtest", [UN_2012, OWN_2000])
def test_the_pages_warning_about_guest_workers_is_true(held, backtest):
    hits = {each: bands[1, 1] for each, bands in held[backtest].items() if has_many_guest_workers(load(each))}
    print(f"Around {backtest}, the 80% range of the support ratio held in {sum(hits.values())} of {sorted(hits)}")
    assert sum(hits.values()) < len(hits) / 2


@pytest.mark.filterwarnings("ignore:Missing constructor", "ignore:Unknown encoding")
def test_the_80_percent_range_is_not_much_wider_than_the_uns(reference):
    un = rdata.read_rda(reference / "wpp2024/popproj1dt.rda")["popproj1dt"]
    widths = 1000 * (un.pop_80u - un.pop_80l).set_axis([un.country_code.astype(int), un.year.astype(int)])
    ratios = []
    for dataset_id, country in countries().items():
        dataset = load(dataset_id)
        edges = simulate(Plan.baseline(dataset).until(2050), spread_of(dataset), [TOTAL]).edges(TOTAL)
        ratios.append([(edges[2] - edges[1])[year - 2025] / widths[country.m49, year] for year in (2030, 2050)])
    early, late = np.median(ratios, axis=0)
    print(f"Width over the UN's: {early:.2f} in 2030, {late:.2f} in 2050")
    assert 0.7 < late < 1.6
