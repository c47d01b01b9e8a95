"""What counts as a population's experience."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import popdash
from popdash.analysis.precedent import past_migration, precedent
from popdash.datasets.dataset import AgeTable
from popdash.demography.life_table import survival_of_rates
from popdash.scenarios.indicators import INDICATORS
from tests.made_up import AGES, PEOPLE

MIGRATION = INDICATORS["net_migration"]


def test_past_migration_is_the_change_that_deaths_do_not_explain():
    dataset = popdash.project("DE").scenario.dataset
    rates, ages = dataset.figures.past_death_rates, np.arange(101)
    steady = AgeTable(np.array([2000, 2020]), rates.age_starts, rates.values[[-1, -1]])
    stationary = 1e5 * survival_of_rates(steady.values[0], steady.age_starts)[:, :101].cumprod(axis=-1)
    people = AgeTable(np.array([2000, 2005]), ages, np.array([stationary, stationary + 500 * (ages == 30)]))
    found = past_migration(
        replace(dataset, figures=replace(dataset.figures, past_population=people, past_death_rates=steady))
    )
    assert found.years.tolist() == [2000]
    assert found.values[0] == pytest.approx(2 * 500 / 5, rel=1e-4)


def test_migration_that_germany_has_had_gets_no_warning():
    assert "with care" not in repr(popdash.project("DE").solve("migration", "total>=1x@2070"))


def test_a_town_with_one_count_has_no_history():
    people = pd.DataFrame({"Age": AGES, "Men": PEOPLE[0], "Women": PEOPLE[1]})
    town = popdash.project(popdash.import_dataset(people, name="Town", like="Japan", year=2025))
    assert not precedent(town.scenario, MIGRATION, 2035).has_history
    assert precedent(popdash.project("DE").scenario, MIGRATION, 2035).has_history
