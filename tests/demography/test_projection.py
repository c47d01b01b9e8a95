from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from popdash.demography.projection import Assumptions, Projection, RateMigration, project
from tests.tolerances import ROUNDING, to_rounding


def one_step(survival, fertility=(0, 0, 0, 0), migrants=(0, 0, 0, 0), width=1):
    return Assumptions(
        width=width,
        fertility=np.array([fertility], dtype=float),
        girl_share=np.array([0.5]),
        survival=np.array([[survival, survival]], dtype=float),
        migrants=np.array([[migrants, migrants]], dtype=float),
    )


def both_sexes(*groups):
    return np.array([groups, groups], dtype=float)


def random_assumptions(seed, steps=6, ages=8):
    random = np.random.default_rng(seed)
    fertility = random.uniform(0, 0.2, (steps, ages))
    fertility[:, 0] = 0
    return random.uniform(0, 1000, (2, ages)), Assumptions(
        width=int(random.choice([1, 5])),
        fertility=fertility,
        girl_share=random.uniform(0.4, 0.6, steps),
        survival=random.uniform(0.2, 1, (steps, 2, ages)),
        migrants=random.normal(0, 200, (steps, 2, ages)),
        rate_migration=RateMigration(random.uniform(0, 0.1, (steps, 2, ages)), random.normal(0, 100, steps)),
    )


def test_births_come_from_the_mean_of_the_women_at_both_ends():
    run = project(both_sexes(200, 100, 0, 0), one_step([0.9, 1, 1, 1], fertility=[0, 0.1, 0, 0], width=5))
    assert run.births[0] == to_rounding(5 * 0.1 * (100 + 200) / 2)
    assert run.population[1, :, 0] == to_rounding([75 * 0.5 * 0.9] * 2)
    assert run.deaths[0] == to_rounding(7.5)


def test_emigration_larger_than_a_cohort_leaves_nobody_and_reports_the_rest():
    base = np.array([[50.0, 0, 0, 0], [0, 0, 0, 0]])
    assumptions = one_step([1, 1, 1, 1])
    assumptions.migrants[0, 0, 1] = -80
    run = project(base, assumptions)
    assert run.population[1].sum() == 0
    assert (run.net_migration[0], run.shortfall[0]) == (-50, 30)


def test_a_result_that_does_not_balance_is_refused():
    flow = np.zeros(1)
    with pytest.raises(ArithmeticError):
        Projection(np.array([[[100.0]], [[100.001]]]), flow, flow, flow, flow)


@given(st.integers(0, 2**32))
def test_any_run_balances_and_stays_non_negative(seed):
    run = project(*random_assumptions(seed))
    change = np.diff(run.population.sum(axis=(1, 2)))
    assert run.population.min() >= 0
    assert change == to_rounding(run.births - run.deaths + run.net_migration, scale=run.population.max())


@given(st.integers(0, 2**32))
def test_a_batch_equals_its_members_run_alone(seed):
    base, assumptions = random_assumptions(seed)
    fertility = assumptions.fertility * np.array([0.5, 1, 2])[:, None, None, None]
    migrants = assumptions.migrants * np.array([0, 1])[:, None, None, None]
    batch = project(base, replace(assumptions, fertility=fertility, migrants=migrants))
    alone = project(base, replace(assumptions, fertility=fertility[2, 0], migrants=migrants[1]))
    assert batch.population.shape[:2] == (3, 2)
    np.testing.assert_allclose(batch.population[2, 1], alone.population, rtol=ROUNDING, atol=1e-9)


@given(st.integers(0, 2**32), st.floats(-50, 5000))
def test_migration_rates_are_scaled_to_their_total_newborns_included(seed, total):
    base, assumptions = random_assumptions(seed, steps=1)
    by_rate = RateMigration(assumptions.rate_migration.rates, np.array([total]))
    run = project(base + 100, replace(assumptions, migrants=0 * assumptions.migrants, rate_migration=by_rate))
    assert run.net_migration[0] == to_rounding(total, scale=base.sum())
