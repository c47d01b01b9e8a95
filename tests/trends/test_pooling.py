"""Pooling a small population's death rates, against simulated deaths whose true rates are known."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from popdash.demography.life_table import LifeTable, life_expectancy, survival_of_rates
from popdash.trends.models.pooling import needs_pooling, pooled

YEARS, AGES = np.arange(1980, 2020), np.arange(91)
TRUTH = (2e-4 + np.array([[4e-5], [2e-5]]) * np.exp(0.095 * AGES)) * np.exp(-0.015 * (YEARS - 1980))[:, None, None]


def e0(rates, age_starts):
    return life_expectancy(survival_of_rates(rates, age_starts), 1).mean(axis=-1)


def observed(births_of_each_sex, seed):
    exposure = births_of_each_sex * LifeTable.from_death_rates(TRUTH).years_lived
    return np.random.default_rng(seed).poisson(exposure * TRUTH) / exposure


def test_without_chance_pooling_keeps_life_expectancy():
    age_starts, rates = pooled(YEARS, AGES, TRUTH)
    # A group has one rate for all its ages.
    assert e0(rates, age_starts) == pytest.approx(e0(TRUTH, AGES), abs=0.07)


@given(seed=st.integers(0, 1000))
def test_a_towns_pooled_rates_have_no_zeros_and_are_nearer_the_truth(seed):
    noisy = observed(200, seed)
    age_starts, rates = pooled(YEARS, AGES, noisy)
    assert needs_pooling(noisy, AGES)
    assert (rates > 0).all()
    errors = [np.abs(each - e0(TRUTH, AGES)).mean() for each in (e0(rates, age_starts), e0(noisy, AGES))]
    assert errors[0] < errors[1]


def test_a_countrys_few_zeros_need_no_pooling():
    rates = observed(15_000, 0)
    assert (rates == 0).any()
    assert not needs_pooling(rates, AGES)
