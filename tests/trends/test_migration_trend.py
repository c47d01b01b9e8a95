import numpy as np
import pytest

from popdash.demography.projection import cohorts_by_closing_age
from popdash.trends.models.limits import TooLittleHistory
from popdash.trends.models.migration_trend import extend_rates, residual_rates
from tests.tolerances import to_rounding


def test_a_residual_is_what_survival_does_not_explain():
    opening, newborn = np.array([[100.0, 200, 80, 20]] * 2), np.array([50.0, 40])
    closing = cohorts_by_closing_age(opening, newborn) * (0.9 + np.array([0, 0.1, -0.2, 0]))
    assert residual_rates(opening, closing, newborn, np.full((2, 4), 0.9))[0][1] == to_rounding([0, 0.1, -0.2, 0])


def test_arima_recovers_the_mean_and_the_memory_of_a_simulated_series():
    noise, series = np.random.default_rng(1).normal(0, 0.01, 3000), np.zeros(3000)
    for year in range(1, 3000):
        series[year] = 0.8 * series[year - 1] + noise[year] + 0.3 * noise[year - 1]
    rates = np.zeros((3000, 2, 15))
    rates[:, 1, 5] = rates[:, 1, 12] = 0.1 + series
    kept = np.delete(np.arange(3000), [200, 201])
    extended = extend_rates(kept, rates[kept], 3100)
    gaps = extended[3000:3003, 1, 5] - extended[-1, 1, 5]
    # Within one standard error of each estimate.
    assert (extended[-1, 1, 5], gaps[2] / gaps[1]) == (pytest.approx(0.1, abs=0.0012), pytest.approx(0.8, abs=0.012))
    assert not extended[:, 1, 12].any()


def test_five_yearly_rates_return_to_their_mean_by_halves():
    rates = np.broadcast_to(np.array([0.0, 0.0, 0.3])[:, None, None], (3, 2, 15))
    assert extend_rates(np.array([2010, 2015, 2020]), rates, 2030)[[15, 20], 0, 0] == to_rounding([0.2, 0.15])
    with pytest.raises(TooLittleHistory):
        extend_rates(np.array([2020]), rates[:1], 2030)
