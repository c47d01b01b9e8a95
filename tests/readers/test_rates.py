import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from popdash import InputError
from tests.made_up import AGES, DEATH_RATES, FERTILITY, by_sex, reading_of, saved
from tests.tolerances import to_rounding

TITLES = ["Age-specific death rates", "Sterbeziffern", "Taux de mortalité", "死亡率", "사망률"]


def table(content, kind, **choices):
    return reading_of(content, year=2024, **choices).by_kind[kind].one(2024)


@given(st.sampled_from(TITLES), st.sampled_from([1, 1000, 100_000]), st.booleans())
def test_death_rates_read_alike_in_any_unit_stated_or_not(title, per, is_stated):
    found = table(
        by_sex(title + f" per {per}" * (is_stated and per > 1), {2024: np.round(DEATH_RATES * per, 7)}), "death_rates"
    )
    assert found.values == to_rounding(DEATH_RATES)
    assert bool(found.notes) == (per > 1 and not is_stated)


@pytest.mark.parametrize(
    "labels",
    [
        list(FERTILITY),
        ["Under 20", *list(FERTILITY)[1:-1], "45 and over"],
        range(15, 50, 5),
        [f"{ages} Years (Per Thousand Females)" for ages in FERTILITY],
    ],
)
def test_mothers_age_groups_are_five_years_wide_however_they_are_labelled(labels):
    found = table(
        saved([["Fertility rates"], ["Age", "Rate"], *zip(labels, FERTILITY.values(), strict=True)]), "fertility"
    )
    assert (found.age_starts, found.end, 5 * found.total) == (list(range(15, 50, 5)), 50, to_rounding(1.6))


def test_a_life_table_gives_its_probabilities_and_not_its_survivors():
    rows = [[age, f"{rate:.6f}", round(1e5 * 0.99**age), 80] for age, rate in zip(AGES, DEATH_RATES[1], strict=True)]
    found = reading_of(saved([["Life table, females"], [], ["Age", "qx", "lx", "ex"], *rows]), year=2024).by_kind
    assert list(found) == ["death_probabilities"]
    assert found["death_probabilities"].one(2024).values[0] == pytest.approx(DEATH_RATES[1], abs=1e-6)


def test_net_migration_is_arrivals_less_departures():
    arrivals, departures = np.full((2, 101), 7), np.tile(AGES // 10, (2, 1))
    files = {"a.csv": by_sex("Immigration", {2024: arrivals}), "b.csv": by_sex("Emigration", {2024: departures})}
    assert table(files, "migration").values.tolist() == (arrivals - departures).tolist()


def test_migration_over_five_years_is_spread_over_them():
    assert table(by_sex("Net migration", {"2019-2024": np.full((2, 101), -50)}), "migration").values.max() == -10


def test_rates_of_an_impossible_size_are_refused():
    with pytest.raises(InputError, match="implausibly high or low"):
        table(by_sex("Death rates per 1,000", {2024: DEATH_RATES}), "death_rates")


def test_the_command_names_the_measure_in_its_header(popdash_command, tmp_path):
    (tmp_path / "m.csv").write_bytes(by_sex("Death rates", {2024: DEATH_RATES}))
    assert popdash_command("read", tmp_path / "m.csv")[1].splitlines()[:2] == [
        "year,sex,age_from,age_to,death_rates",
        "2024,male,0,0,0.00043",
    ]
