import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from popdash.demography.step import StepAssumptions, advance, scale_to_total
from tests.tolerances import ROUNDING, to_rounding

OPENING = np.array([[100.0, 200, 80, 50], [120, 160, 40, 60]])
NOTHING_HAPPENS = StepAssumptions(np.zeros(4), np.array([0.5, 0.5]), np.ones((2, 4)), np.zeros((2, 4)))


def random_step(seed, ages=6):
    random = np.random.default_rng(seed)
    fertility = np.append(0, random.uniform(0, 1, ages - 1))
    survival = random.uniform(0.2, 1, (2, ages))
    assumed = StepAssumptions(fertility, np.array([0.52, 0.48]), survival, random.normal(0, 200, (2, ages)))
    return random.uniform(0, 1000, (2, ages)), assumed


def test_everyone_grows_older_and_the_open_group_keeps_its_own_survivors():
    step = advance(OPENING, NOTHING_HAPPENS._replace(survival=np.array([1, 1, 0.75, 0.5])))
    assert step.population.tolist() == [[0, 100, 150, 65], [0, 120, 120, 50]]
    assert (step.births, step.deaths, step.net_migration) == (0, 50 + 65 + 40 + 50, 0)


def test_women_who_arrive_bear_children_for_half_of_the_step():
    migrants = np.array([[0, 0, 0, 0], [0, 40.0, 0, 0]])
    step = advance(OPENING, StepAssumptions(np.array([0, 0.5, 0, 0]), np.array([0.75, 0.25]), np.ones(4), migrants))
    assert step.births == 0.5 * (160 + 120 + 40) / 2
    assert step.population[:, 0].tolist() == [60, 20]


def test_no_more_leave_than_have_survived_and_those_who_are_missing_bear_no_children():
    migrants = np.array([[0, 0, 0, 0], [0, -500.0, 0, 0]])
    step = advance(OPENING, StepAssumptions(np.array([0, 1, 0, 0]), np.array([0.5, 0.5]), np.full(4, 0.5), migrants))
    assert (step.population[1, 1], step.net_migration, step.births) == (0, -60, 160 / 2)


def test_a_share_that_moves_is_one_of_the_survivors_newborns_included():
    assumed = NOTHING_HAPPENS._replace(fertility=np.array([0, 1, 0, 0]), survival=np.full(4, 0.5))
    step = advance(OPENING, assumed._replace(moving=np.full(4, -0.25)))
    births = (160 + 120 * 0.5 * 0.75) / 2
    assert step.births == births
    assert step.net_migration == -0.25 * 0.5 * (OPENING.sum() + births)


def test_migration_by_rate_is_shared_in_proportion_to_the_cohorts():
    step = advance(OPENING, NOTHING_HAPPENS._replace(by_rate=(np.ones((2, 4)), OPENING.sum() / 4)))
    assert step.population.tolist() == [[0, 125, 250, 162.5], [0, 150, 200, 125]]


@given(st.integers(0, 2**32))
def test_without_migration_the_women_follow_leslies_matrix(seed):
    opening, assumed = random_step(seed)
    fertility, survival = assumed.fertility, assumed.survival[1]
    leslie = np.diag(survival[1:], k=-1)
    leslie[-1, -1] = survival[-1]
    leslie[0] = 0.48 * survival[0] * (fertility + fertility @ leslie) / 2
    step = advance(opening, assumed._replace(migrants=0 * opening))
    np.testing.assert_allclose(step.population[1], leslie @ opening[1], rtol=ROUNDING)


@given(st.integers(0, 2**32), st.floats(0.01, 0.99))
def test_like_parts_add_up_to_the_whole(seed, share):
    opening, assumed = random_step(seed)
    shares = np.array([share, 1 - share])[:, None, None]
    parts = advance(shares * opening, assumed._replace(migrants=shares * assumed.migrants))
    for of_parts, of_whole in zip(parts, advance(opening, assumed), strict=True):
        np.testing.assert_allclose(of_parts.sum(axis=0), of_whole, rtol=0, atol=ROUNDING * opening.sum())


def test_a_step_changes_nothing_that_it_is_given():
    opening, assumed = random_step(1)
    rates, moving = np.full((2, 2, 6), 0.1)
    for array in (opening, *assumed[:4], rates, moving):
        array.flags.writeable = False
    for further in ({}, {"by_rate": (rates, np.array(50.0))}, {"moving": moving}):
        step = advance(opening, assumed._replace(**further))
        change = step.births - step.deaths + step.net_migration
        assert step.population.sum() == to_rounding(opening.sum() + change)


@pytest.mark.parametrize(
    ("a", "b", "total", "root"),
    [
        (0, 4, 8, 2),
        (1, 3, 4, 1),
        (1, 3, -2, -1),
        (1e-18, 1, 1, 1),
        (1, 2, -5, -1),
        (0, 0, 5, 0),
        (1, -3, 4, -1),
    ],
    ids=["linear", "quadratic", "negative", "cancellation", "no root", "no rates", "outflows"],
)
def test_the_scale_solves_its_quadratic(a, b, total, root):
    a, b, total = map(np.float64, (a, b, total))
    found = scale_to_total(total, from_cohorts=b, per_birth=np.float64(1), births=0, births_to_migrants=a)
    assert found == to_rounding(root)
