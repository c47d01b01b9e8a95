import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from popdash.demography.life_table import LifeTable, infant_age_at_death, life_expectancy
from popdash.demography.mortality import UnreachableLifeExpectancy, meet_life_expectancy, pattern_of_decline
from tests.tolerances import as_searched, to_rounding


def table(rates, width):
    return LifeTable.from_death_rates(np.array([rates, rates], dtype=float), width)


def test_an_open_group_rate_of_a_half_leaves_two_years_of_life():
    life = table([0.01, 0.02, 0.5], 5)
    assert life.years_lived[0, -1] / life.alive[0, -1] == to_rounding(2)


def test_a_very_high_rate_gives_a_probability_below_one():
    assert table([0.01, 0.6045, 0.7], 5).death_probability[0, 1] == pytest.approx(0.9513, abs=5e-5)


def test_infants_who_die_do_so_early_in_the_year():
    assert infant_age_at_death(np.array([0.05, 0.05]))[1] == to_rounding(0.193)
    assert table([0.05, 0.01, 0.5], 1).death_probability[1, 0] == to_rounding(0.05 / (1 + 0.807 * 0.05))


@pytest.mark.parametrize("rates", [[0, 0, 0.1, 0.5], [0.01, 0, 0.2, 0]])
def test_an_age_with_no_deaths_gives_a_finite_table_that_can_be_moved(rates):
    survival = table(rates, 1).survival[None]
    target = life_expectancy(survival, 1) + 1
    moved = meet_life_expectancy(survival, pattern_of_decline(survival), target, 1)
    assert np.isfinite(target).all()
    assert life_expectancy(moved, 1) == as_searched(target)


def test_a_constant_hazard_gives_its_reciprocal_as_life_expectancy():
    assert life_expectancy(table([0.02] * 18, 5).survival, 5) == to_rounding([50, 50])


@given(arrays(float, (2, 12), elements=st.floats(1e-5, 2)), st.sampled_from([1, 5]))
def test_survival_ratios_give_back_the_tables_life_expectancy(rates, width):
    life = LifeTable.from_death_rates(rates, width)
    assert life.death_probability.max() <= 1
    # One less the open group's survival can be as small as 1e-5, and so loses five digits.
    assert life_expectancy(life.survival, width) == pytest.approx(life.years_lived.sum(axis=-1), rel=1e-9)


def test_a_life_expectancy_out_of_reach_is_refused():
    survival = table([0.01, 0.02, 0.5], 5).survival[None]
    only_the_first_age_moves = np.array([1.0, 0, 0])
    with pytest.raises(UnreachableLifeExpectancy), np.errstate(all="ignore"):
        meet_life_expectancy(survival, only_the_first_age_moves, np.full((1, 2), 80.0), 5)
