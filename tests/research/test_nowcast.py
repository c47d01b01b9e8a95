import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from popdash import nowcast_tfr
from popdash.research.nowcast.model import rolling_tfr, year_of_births
from tests.tolerances import to_rounding


@given(
    season=st.lists(st.floats(0.5, 2), min_size=12, max_size=12),
    levels=st.lists(st.floats(10, 1e6), min_size=2, max_size=12),
    known=st.integers(1, 12),
)
def test_a_steady_season_is_continued_without_error(season, levels, known):
    births = np.outer(levels, season)
    whole = births[-1].sum()
    births[-1, known:] = np.nan
    year = year_of_births(births)
    assert (year.births, year.months_known) == (to_rounding(whole), known)
    assert year.past_errors == pytest.approx([0] * max(0, len(levels) - 7), abs=1e-12)


def test_provisional_counts_lose_their_usual_excess():
    final, provisional = np.full((8, 12), 100.0), np.full((8, 12), 103.0)
    final[-1], provisional[-1] = np.nan, [92.7] * 10 + [np.nan] * 2
    year = year_of_births(final, provisional)
    assert (year.births, year.past_errors) == (to_rounding(1080), to_rounding([0]))


def test_last_years_women_are_a_year_older():
    assert nowcast_tfr(np.full((2, 12), 10), women=[240, 999], age_pattern=[0, 1]).tfr == 0.5


def test_the_rolling_tfr_is_the_sum_of_twelve_months_rates():
    births, women = np.array([[10.0] * 13, [30.0] * 12 + [42]]), np.tile([200.0, 400], (13, 1))
    tfr = rolling_tfr(births, np.array([0, 1]), women, np.ones((13, 2))).sum(axis=0)
    assert np.isnan(tfr[:11]).all()
    assert tfr[11:] == to_rounding([120 / 200 + 360 / 400, 120 / 200 + 372 / 400])
