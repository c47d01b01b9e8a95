import numpy as np
import pytest

import popdash
from popdash.demography.cohort_growth import cohort_growth
from popdash.demography.life_table import LifeTable, age_with_years_left
from popdash.demography.projection import project
from popdash.demography.stable import stable_population
from tests.tolerances import ROUNDING, to_rounding


@pytest.mark.parametrize("dataset", ["wpp2024-jpn", "wpp2024-nga", "singapore-2015"])
def test_a_stable_population_keeps_its_shape_and_owes_nothing_to_its_structure(dataset):
    step = popdash.project(dataset, migration="none").result.assumptions.during(slice(1))
    stable = stable_population(step, step.survival)
    run = project(1e6 * stable.shares[0], step)
    # The growth rate's own rounding is compounded over a hundred ages.
    np.testing.assert_allclose(run.population[1], run.population[0] * (1 + stable.growth[0]), rtol=100 * ROUNDING)
    assert cohort_growth(step, run).due_to_structure == to_rounding(0)


def test_replacement_is_stationary_and_no_births_have_no_stable_shape():
    replacement, none = (popdash.project("wpp2024-jpn", tfr=tfr).result.assumptions for tfr in ("replacement", 0))
    assert stable_population(replacement, replacement.survival).growth == to_rounding(0)
    assert np.isnan(stable_population(none, none.survival).growth).all()


def test_the_cohorts_add_up_to_the_growth_rate():
    result = popdash.project("wpp2024-sgp").result
    total = result.people.structure.total
    assert cohort_growth(result.assumptions, result.projection).actual.sum(axis=1) == to_rounding(
        np.diff(total) / total[:-1]
    )


def test_old_age_starts_fifteen_years_before_the_end_where_everyone_lives_to_80():
    rates = np.where(np.arange(101) < 80, 0, 30.0)
    survival = LifeTable.from_death_rates(np.array([rates, rates])[:, :84]).survival
    assert age_with_years_left(survival, 1, 15) == pytest.approx(65, abs=0.05)
