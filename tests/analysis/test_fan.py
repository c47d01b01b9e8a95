import pickle
import tracemalloc

import numpy as np
import pytest
from scipy.special import expit, logit
from scipy.stats import t

from popdash.analysis.fan import QUANTILES, USUAL, fan_of, simulate
from popdash.analysis.trajectories import HIGHEST_TFR, Trajectories
from popdash.scenarios.indicators import INDICATORS
from popdash.scenarios.result import run
from popdash.trends.models.spread import DEGREES_OF_FREEDOM, RATES_MEMORY, Spread
from tests.tolerances import ROUNDING, to_rounding

TOTAL, TFR, RATIO, MIGRATION = (INDICATORS[name] for name in ("total", "tfr", "support_ratio", "net_migration"))
STUDENT = t(DEGREES_OF_FREEDOM)


@pytest.mark.parametrize(
    "link", ["tfr=1.5&pension_age=67@2050", "dataset=singapore-2015", "dataset=wpp2024-qat&migration=-200000"]
)
def test_without_spread_every_trajectory_is_the_scenario(view_of, link):
    centre = run(view_of(link).scenario)
    trajectories = Trajectories(centre, Spread(0, 0, 0), count=2)
    for first, last in ((0, 3), (3, centre.assumptions.steps)):
        result = trajectories.advance(slice(None), slice(first, last))
        expected = centre.projection.population[first : last + 1]
        np.testing.assert_allclose(
            result.projection.population, [expected, expected], rtol=0, atol=ROUNDING * expected.max()
        )
        for indicator in (RATIO, MIGRATION, INDICATORS["deaths"], INDICATORS["prospective_old_age_ratio"]):
            expected = indicator.values(centre)[first + 1 : last + 1]
            assert np.allclose(indicator.values(result)[:, 1:], expected, rtol=ROUNDING, atol=0, equal_nan=True)


def test_the_odds_of_fertility_follow_students_t(view_of):
    fan = simulate(view_of("tfr=1.5").scenario.plan.until(2050), Spread(0.04, 0, 0), [TFR], count=4000)
    size = 0.04 * np.sqrt((1 - RATES_MEMORY**50) / (1 - RATES_MEMORY**2))

    def tfr_at(deviations):
        return HIGHEST_TFR * expit(logit(1.5 / HIGHEST_TFR) + size * deviations)

    # The rest is the chance of a seeded sample of 4,000.
    assert fan.edges(TFR)[:, -1] == pytest.approx(tfr_at(STUDENT.ppf(QUANTILES)), rel=0.025)
    assert fan.chance_below(TFR, tfr_at(1), -1) == pytest.approx(STUDENT.cdf(1), abs=0.006)


def test_an_error_in_the_base_is_in_every_age_and_lasts(view_of):
    scenario = view_of("dataset=wpp2024-ner&migration=none").scenario
    fan, centre = simulate(scenario.plan, Spread(0, 0, 0, base_total=0.03), [TOTAL, RATIO]), run(scenario)
    factors = fan.edges(TOTAL)[:, :1] / TOTAL.values(centre)[0]
    assert factors[:, 0] == pytest.approx(np.exp(0.03 * STUDENT.ppf(QUANTILES)), rel=0.007)
    assert np.allclose(fan.edges(TOTAL), factors * TOTAL.values(centre), rtol=ROUNDING)
    assert np.allclose(fan.pyramids.sum(axis=(2, 3)), fan.edges(TOTAL), rtol=1e-6)  # kept in single precision
    assert np.allclose(fan.edges(RATIO), RATIO.values(centre), rtol=10 * ROUNDING, atol=0)


def test_an_error_among_the_old_moves_the_ratio_and_not_the_total(view_of):
    fan = simulate(view_of("").scenario.plan.until(2026), Spread(0, 0, 0, base_old=0.1), [TOTAL, RATIO], count=100)
    assert np.ptp(fan.edges(TOTAL)[:, 0]) < ROUNDING * fan.edges(TOTAL).max()
    assert fan.edges(RATIO)[2, 0] > 1.1 * fan.edges(RATIO)[1, 0]


def test_neither_batches_nor_the_horizon_change_the_fan(view_of):
    plan, spread = view_of("").scenario.plan, Spread(0.04, 0.04, 0.003, 0.02, 0.05)
    whole = simulate(plan.until(2050), spread, [TOTAL], count=20, at_once=20)
    singly = simulate(plan.until(2040), spread, [TOTAL], count=20, at_once=1)
    assert whole.edges(TOTAL)[:, :16] == to_rounding(singly.edges(TOTAL))


def test_only_no_migration_at_all_is_certain(view_of):
    closed, balanced = (fan_of(view_of(f"migration={text}").scenario, [MIGRATION]) for text in ("none", "0"))
    assert not closed.quantiles["net_migration"][:, 1:].any()
    assert (np.ptp(balanced.edges(MIGRATION)[:, 1:], axis=0) > 10_000).all()
    assert np.ptp(closed.edges(TOTAL)[:, 25]) < np.ptp(balanced.edges(TOTAL)[:, 25]) / 2


def test_the_longest_fan_needs_little_memory_and_is_small_to_keep(view_of):
    scenario = view_of("dataset=wpp2024-jpn&horizon=2325").scenario.checked()
    tracemalloc.start()
    fan = fan_of(scenario)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 100e6
    assert len(pickle.dumps(fan)) < 3e6
    assert set(fan.quantiles) == set(USUAL)


def test_a_slider_never_waits_for_the_fan_and_exports_say_whose_it_is(client):
    link = "tab=range&goal=support_ratio>=2@2050&tfr=1.234"
    hurried, patient = (client.get(f"/_screen?{link}{more}").json["screen"] for more in ("", "&_patient"))
    assert hurried["texts"]["headline"].startswith("Working out the chance")
    assert "partial" not in patient["settings"]
    assert "under 2 people aged 20–64 for each one 65+ in 2050 is" in patient["texts"]["headline"]
    export = client.get(f"/_export/support.csv?{link}&fan=on").text
    assert "80% lower" in export
    assert "popdash’s estimate from past forecast errors, and are not official" in export
    assert "up to 20 years ahead" in export
