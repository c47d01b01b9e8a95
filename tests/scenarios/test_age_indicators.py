import pytest

import popdash
from popdash.demography.axes import FEMALE, MALE
from popdash.scenarios.age_indicators import indicator_named
from tests.tolerances import to_rounding

JAPAN = popdash.project("wpp2024-jpn")
BY_AGE = JAPAN.population.query("year == 2050").groupby("age_from").population.sum()


@pytest.mark.parametrize(
    ("name", "first", "last"),
    [
        ("preschool", 0, 5),
        ("pupils", 6, 15),
        ("aged_18", 18, 18),
        ("aged_85_plus", 85, 100),
        ("aged_7_11", 7, 11),
        ("aged_100_plus", 100, 100),
    ],
)
def test_a_band_counts_its_ages_both_ends_included(name, first, last):
    assert JAPAN.indicator(name)[2050] == to_rounding(BY_AGE.loc[first:last].sum())


@pytest.mark.parametrize(
    ("name", "cause"),
    [("aged_90_plus", "85 and over"), ("aged_80_85", "85 and over"), ("aged_9_5", "ends before"), ("pupil", "pupils")],
)
def test_a_band_that_cannot_be_counted_is_refused(name, cause):
    with pytest.raises(popdash.InputError, match=cause):
        popdash.project("singapore-2015").indicator(name)


def test_rates_weigh_each_age_and_add_their_column():
    row = (
        popdash.project("wpp2024-jpn", age_profile="10:2,65:5", participation="20:80,65:0")
        .indicators.set_index("year")
        .loc[2050]
    )
    workers = 0.8 * BY_AGE.loc[20:64].sum()
    assert row.age_profile == to_rounding(2 * BY_AGE.loc[10:64].sum() + 5 * BY_AGE.loc[65:].sum())
    assert row.workers_per_non_worker == to_rounding(workers / (BY_AGE.sum() - workers))


def test_the_ratios_follow_their_definitions():
    young, working, old = BY_AGE.loc[:14].sum(), BY_AGE.loc[15:64].sum(), BY_AGE.loc[65:].sum()
    found = [
        JAPAN.indicator(name)[2050]
        for name in ("ageing_index", "old_age_dependency", "child_dependency", "total_dependency")
    ]
    assert found == to_rounding(
        [100 * old / young, 100 * old / working, 100 * young / working, 100 * (young + old) / working]
    )


def test_longer_lives_lower_the_prospective_ratio_while_they_raise_the_usual_one():
    longer = popdash.project("wpp2024-jpn", e0_add=5)
    assert longer.indicator("prospective_old_age_ratio")[2030] < JAPAN.indicator("prospective_old_age_ratio")[2030]
    assert longer.indicator("old_age_dependency")[2030] > JAPAN.indicator("old_age_dependency")[2030]


@pytest.mark.parametrize("dataset", ["wpp2024-kor", "wpp2024-qat", "singapore-2015"])
def test_a_band_of_one_sex_counts_that_side_of_the_pyramid(view_of, dataset):
    view = view_of(f"dataset={dataset}&tfr=1.6@2035")
    track, ages = view.comparison.what_if, view.dataset.age_starts
    for sex, name in ((MALE, "men_aged_20_24"), (FEMALE, "women_aged_20_24")):
        in_band = track.pyramids[:, sex, (ages >= 20) & (ages < 25)].sum(axis=1)
        assert track[indicator_named(name, view.scenario)] == pytest.approx(in_band)
