import numpy as np
import pytest
from scipy.stats import norm

from popdash.analysis.fan import QUANTILES, simulate
from popdash.models.spread import Spread
from popdash.scenarios.indicators import INDICATORS
from popdash.scenarios.result import run

TOTAL, TFR = INDICATORS["total"], INDICATORS["tfr"]


@pytest.mark.parametrize("link", ["tfr=1.5&pension_age=67", "dataset=singapore-2015"])
def test_without_spread_the_fan_is_the_scenario(view_of, link):
    scenario, ratio = view_of(link).scenario, INDICATORS["support_ratio"]
    fan = simulate(scenario.plan, Spread(0, 0, 0), [ratio], count=4, at_once=2)
    assert fan.edges(ratio) == pytest.approx(np.tile(ratio.values(run(scenario)), (4, 1)))
    assert fan.pyramids[0] == pytest.approx(run(scenario).projection.population, rel=1e-6)


def test_a_random_walk_in_log_fertility_gives_lognormal_edges_and_chances(view_of):
    fan = simulate(view_of("tfr=1.5").scenario.plan.until(2050), Spread(0.04, 0, 0), [TFR])
    assert fan.edges(TFR)[:, -1] == pytest.approx(1.5 * np.exp(0.2 * norm.ppf(QUANTILES)), rel=0.04)
    assert fan.chance_below(TFR, 1.5 * np.exp(0.2), -1) == pytest.approx(norm.cdf(1), abs=0.03)


def test_batches_do_not_change_the_fan(view_of):
    plan, spread = view_of("").scenario.plan.until(2040), Spread(0.04, 0.04, 0.003)
    whole, singly = (simulate(plan, spread, [TOTAL], count=20, at_once=size) for size in (20, 1))
    assert whole.edges(TOTAL) == pytest.approx(singly.edges(TOTAL))


def test_a_slider_never_waits_for_the_fan_and_exports_say_whose_it_is(client):
    link = "tab=range&goal=support_ratio>=2@2050&tfr=1.234"
    hurried, patient = (client.get(f"/_screen?{link}{more}").json["screen"] for more in ("", "&_patient"))
    assert (hurried["texts"]["chance"], "partial" in patient["settings"]) == ("Simulating…", False)
    assert "the chance that it is below 2 in 2050 is" in patient["texts"]["chance"]
    export = client.get(f"/_export/support.csv?{link}&fan=on").text
    assert "80% lower" in export
    assert "popdash’s estimate from past forecast errors, not the office’s" in export
