import numpy as np
import pytest

from popdash.datasets.catalogue import countries, load
from popdash.models import spread
from popdash.trends import past_errors


def test_the_pooled_spreads_are_those_of_the_bundled_histories():
    figures = [load(each).figures for each in countries()]
    fertility = np.concatenate([past_errors.fertility_errors(each.past_fertility, 2025) for each in figures])
    mortality = np.concatenate([past_errors.mortality_errors(each.past_death_rates, 2025) for each in figures])
    assert np.sqrt(np.mean(fertility**2)) == pytest.approx(spread.POOLED_FERTILITY, abs=0.0005)
    assert np.sqrt(np.mean(mortality**2)) == pytest.approx(spread.POOLED_MORTALITY, abs=0.0005)
    assert fertility.mean() == pytest.approx(0, abs=0.002)  # the regression on the level is unbiased


def test_simulated_paths_have_the_asked_spread_and_ignore_the_horizon():
    asked = spread.Spread(0.04, 0.02, 0.003)
    paths = spread.deviations(asked, 4000, 49, seed=1)
    assert paths[..., -1].std(axis=1) == pytest.approx([0.04 * 7, 0.02 * 7, 0.003 * np.hypot(1, 0.5)], rel=0.04)
    assert spread.deviations(asked, 4000, 20, seed=1) == pytest.approx(paths[..., :20])
