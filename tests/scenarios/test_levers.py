import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import popdash
from popdash.demography.fertility import mean_age_at_childbearing, net_maternity
from popdash.demography.mortality import TOLERANCE_YEARS
from tests.tolerances import ROUNDING, as_searched, to_rounding

JAPAN, STUDY = "wpp2024-jpn", "singapore-2015"
DATASETS = st.sampled_from([JAPAN, STUDY, "wpp2024-nga", "wpp2024-mco", "wpp2024-qat", "wpp2024-ind"])


def table(dataset=JAPAN, **levers):
    return popdash.project(dataset, **levers).indicators.set_index("year")


def cells(dataset=JAPAN, **levers):
    return popdash.project(dataset, **levers).result.projection.population


@given(DATASETS, st.floats(0, 10), st.floats(20, 120), st.floats(0, 0.05))
def test_targets_are_met_together(dataset, tfr, e0, migration_rate):
    untouched = table(dataset)
    migration = max(untouched.net_migration.max(), 0) + migration_rate * untouched.total.iloc[0]
    result = table(dataset, tfr=f"{tfr}@2035", e0=f"{e0}@2035", migration=f"{migration}@2035").loc[2040:]
    width = result.index[1] - result.index[0]
    assert np.abs(result.tfr - tfr).max() < ROUNDING
    assert np.abs((result.e0_male + result.e0_female) / 2 - e0).max() < TOLERANCE_YEARS
    # The shortfall has three decimals.
    assert np.abs(result.net_migration - result.migration_shortfall - width * migration).max() < 0.00051


@pytest.mark.parametrize("dataset", [JAPAN, STUDY, "wpp2024-nga"])
@pytest.mark.parametrize(
    ("lever", "column"),
    [("tfr", "tfr"), ("e0", "e0"), ("e0_male", "e0_male"), ("migration", "net_migration")],
)
def test_following_from_the_baselines_own_value_changes_nothing(dataset, lever, column):
    value = table(dataset)[column][2035] / (5 if (dataset, lever) == (STUDY, "migration") else 1)
    np.testing.assert_allclose(
        cells(dataset, **{lever: f"{value}@2035,follow"}), cells(dataset), rtol=ROUNDING, atol=1e-7
    )


def test_a_path_runs_straight_from_the_starting_value_through_its_points():
    start, tfr = table().tfr[2026], table(tfr="1.2@2030,1.8@2050").tfr
    assert tfr[[2027, 2030, 2040, 2050, 2100]].tolist() == to_rounding(
        [start + 0.4 * (1.2 - start), 1.2, 1.5, 1.8, 1.8]
    )


def test_following_keeps_the_ratio_for_fertility_and_the_difference_for_the_rest():
    before, after = table(), table(tfr="2@2035,follow", e0="90@2035,follow", migration="0@2035,follow")
    ratio = after.tfr / before.tfr
    assert ratio[2100] == to_rounding(2 / before.tfr[2035])
    assert ratio[2030] == to_rounding((1 + ratio[2035]) / 2)
    assert after.e0[2100] - before.e0[2100] == as_searched(90 - before.e0[2035])
    assert after.net_migration[2050] == to_rounding(before.net_migration[2050] - before.net_migration[2035], scale=1e5)


def test_differences_open_from_zero_and_multiples_from_one():
    before, after = table(), table(tfr_add="0.5@2035", e0_add=2, migration_scale="1@2029,0.5@2030")
    assert (after.tfr - before.tfr)[[2030, 2090]].tolist() == to_rounding([0.25, 0.5])
    assert (after.e0_female - before.e0_female)[[2026, 2090]].tolist() == as_searched([2, 2])
    assert (after.net_migration / before.net_migration)[[2029, 2030]].tolist() == to_rounding([1, 0.5])
    assert (table(migration_add=1000).net_migration - before.net_migration)[2050] == to_rounding(1000, scale=1e5)


def test_a_five_year_step_takes_the_mean_of_rates_and_the_sum_of_migrants():
    result = table(STUDY, tfr="1@2015,2@2020", migration=14050)
    assert result.tfr[2020] == to_rounding(1.6)
    assert result.net_migration[2020] == to_rounding(70_250)


def test_constant_freezes_the_first_step():
    before, after = table(), table(tfr="constant", e0_male="constant", migration="constant")
    for column in ("tfr", "e0_male", "net_migration"):
        assert after[column][2060] == to_rounding(before[column][2026])
    assert after.e0_female[2060] == before.e0_female[2060]
    assert table(STUDY, tfr="constant").tfr[2060] == pytest.approx(1.19, abs=0.005)


def test_replacement_is_a_net_reproduction_rate_of_one_under_the_scenarios_mortality():
    now = popdash.project("wpp2024-nga", tfr="replacement@2040", e0_add=5).result.assumptions
    assert net_maternity(now.fertility, now.survival, now.girl_share, 1).sum(axis=1)[14:] == to_rounding(1)


def test_a_gain_in_life_expectancy_goes_to_the_ages_that_are_improving():
    """One factor for all ages would add 43% to Nigeria's 85+."""
    before, after = (cells("wpp2024-nga", e0_add=years)[35, :, 85:].sum() for years in (0, 3))
    assert 1.16 < after / before < 1.18


def test_one_sex_can_be_moved_alone():
    before, after = table(), table(e0_male=90)
    assert after.e0_male[2050] == as_searched(90)
    assert after.e0_female[2050] == to_rounding(before.e0_female[2050])


def test_zero_net_migration_is_not_a_closed_population_except_in_the_study():
    balanced = popdash.project("wpp2024-sgp", migration=0)
    assert "people still move" in balanced.notes[0]
    assert np.abs(balanced.result.projection.population - cells("wpp2024-sgp", migration="none")).max() > 1000
    np.testing.assert_allclose(cells(STUDY, migration=0), cells(STUDY, migration="none"), rtol=ROUNDING)


@pytest.mark.parametrize("dataset", [JAPAN, STUDY])
@pytest.mark.parametrize("profile", ["typical", "workers", "families", "retirees", "population"])
def test_respreading_keeps_the_net_total(dataset, profile):
    respread = table(dataset, migration_ages=profile)
    assert (
        respread.net_migration - table(dataset).net_migration
    ).abs().max() < ROUNDING * respread.net_migration.abs().max()
    assert respread.old.iloc[-1] != pytest.approx(table(dataset).old.iloc[-1], rel=1e-4)


@pytest.mark.parametrize("dataset", [JAPAN, STUDY])
def test_the_share_of_women_is_met(dataset):
    migrants = popdash.project(dataset, migration_women=70).result.assumptions.migrants
    assert migrants[:, 1].sum(axis=1) / migrants.sum(axis=(1, 2)) == to_rounding(0.7)


def test_extra_migrants_come_on_top_in_their_years_only():
    extra = table(migration_extra=["300000@2027,families", "-50000@2030-2032"]).net_migration - table().net_migration
    assert extra.loc[2026:2033].tolist() == to_rounding([0, 300_000, 0, 0, -50_000, -50_000, -50_000, 0], scale=1e5)


def test_shocks_pass():
    before, after = table(), table(fertility_shock="-10@2027-2028", mortality_shock="20@2027")
    assert (after.tfr / before.tfr).loc[2026:2029].tolist() == to_rounding([1, 0.9, 0.9, 1])
    # Under a fifth more, as deaths rise less than the hazard where it is high.
    assert 1.18 < after.deaths[2027] / before.deaths[2027] < 1.19
    assert after.e0[2028] == to_rounding(before.e0[2028])


@pytest.mark.parametrize("dataset", [JAPAN, STUDY, "wpp2024-nga"])
@pytest.mark.parametrize("age", [22, 35, 42])
def test_the_mean_age_at_childbearing_is_met_and_keeps_the_tfr(dataset, age):
    moved = popdash.project(dataset, childbearing_age=age)
    now = moved.result.assumptions
    assert mean_age_at_childbearing(now.fertility, now.width) == pytest.approx(age, abs=1e-4)  # where the search stops
    assert moved.indicators.tfr[1:].tolist() == to_rounding(table(dataset).tfr.iloc[1:].tolist())


def test_the_pension_age_moves_the_ratios_only_and_fractions_count():
    before, after, people = table(), table(pension_age="67@2035"), cells().sum(axis=1)
    assert after.old.equals(before.old)
    assert after.support_ratio[2040] == to_rounding(people[15, 15:67].sum() / people[15, 67:].sum())
    moved = 0.2 * people[1, 65]
    assert after.support_ratio[2026] == to_rounding((before.working[2026] + moved) / (before.old[2026] - moved))


def test_age_limits_belong_to_the_dataset_and_may_cut_a_group():
    assert table().young[2025] == to_rounding(cells()[0, :, :15].sum())
    young = [table(STUDY, ages=f"{age},65").young[2010] for age in (15, 18, 20)]
    # The ages in a group are graduated along a curve, and not spread evenly.
    assert young[1] == pytest.approx(young[0] + 0.6 * (young[2] - young[0]), rel=0.0005)


def test_a_path_that_drifts_out_of_range_stops_with_a_note():
    result = popdash.project("wpp2024-nga", tfr_add=-3)
    assert result.indicators.tfr.min() == 0
    assert "stops at 0" in result.notes[0]


def test_a_shortfall_is_shown():
    result = popdash.project("wpp2024-mco", migration=-5000)
    assert result.indicators.migration_shortfall.sum() > 300_000
    assert "too few people" in result.notes[0]


def test_assumptions_that_end_early_are_held_with_a_note():
    result = popdash.project(STUDY, horizon=2100, tfr_add="0@2080,1@2085")
    rows = result.indicators.set_index("year")
    assert rows.e0_male[2100] == rows.e0_male[2060]
    assert rows.tfr[2100] == to_rounding(rows.tfr[2060] + 1)
    assert rows.total[2060] == to_rounding(table(STUDY).total[2060])
    assert "end in 2060" in result.notes[0]
