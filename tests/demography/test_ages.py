import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from popdash.demography.age_structure import AgeStructure
from popdash.demography.graduation import regroup, split_population, split_rates
from popdash.demography.migration import PROFILES
from tests.tolerances import to_rounding


@example([5000, 10, 0, 3, 4000])
@given(st.lists(st.integers(0, 10**8), min_size=3, max_size=21))
def test_split_groups_are_never_negative_and_add_back(counts):
    starts = 5 * np.arange(len(counts))
    single = split_population(np.array(counts, dtype=float), starts)
    assert single.min() >= 0
    assert regroup(single, starts) == pytest.approx(counts, abs=1e-5)


def test_split_rates_keep_each_uneven_groups_mean():
    single = split_rates(np.array([0.05, 0.004, 0.001]), np.array([0, 1, 5, 10]))
    assert [single[0], single[1:5].mean(), single[5:].mean()] == to_rounding([0.05, 0.004, 0.001])


def test_an_even_population_is_counted_in_proportion_fractions_included():
    structure = AgeStructure.of(np.full((2, 2, 11), 50.0), 5 * np.arange(11))
    assert structure.between(18, 32.5) == to_rounding([290, 290])
    assert structure.under(np.array([10, 10.25])) == to_rounding([200, 205])
    assert structure.between(50, None) == to_rounding([100, 100])
    assert structure.median == to_rounding([27.5, 27.5])


@pytest.mark.parametrize("name", PROFILES)
def test_a_migration_profile_adds_up_to_one_and_peaks_where_it_says(name):
    shares = PROFILES[name].shares(101, 1)
    assert shares.sum() == to_rounding(1)
    assert 15 + shares[15:].argmax() == pytest.approx(PROFILES[name].peak_age, abs=1)
