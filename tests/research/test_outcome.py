import numpy as np
import pytest

import popdash
from popdash import InputError
from popdash.datasets.catalogue import load
from popdash.research.outcome.errors import example, outcome
from popdash.scenarios.scenario import Scenario
from tests.made_up import DEATH_RATES, FERTILITY, by_sex, imported, saved, three_files


def test_the_example_gives_the_studys_printed_figures_against_the_counts():
    found = example()
    # The study's inputs are known only as it printed them.
    assert found.projected.sum(axis=(1, 2)) == pytest.approx([3_996e3, 4_199e3, 4_381e3], abs=1500)
    assert found.projected[-1, 0, 1:] == pytest.approx([3_029e3, 777e3], rel=1e-3)
    assert found.errors == pytest.approx([93e3, 155e3, 176e3], abs=1500)


@pytest.mark.parametrize(
    ("levers", "cause"),
    [({"tfr": "2"}, "fertility"), ({"e0_add": "3"}, "mortality"), ({"migration": "3000"}, "migration")],
)
def test_an_error_is_put_down_to_the_assumption_that_was_wrong(store, levers, cause):
    truth = load(store.keep(imported(three_files(), migration="800").content, "me"))
    people = popdash.project(truth.id).result.projection.population
    years = range(2024, 2031)
    files = {
        "people.csv": by_sex("Population", {year: people[year - 2024] for year in years}),
        "births.csv": saved(
            [
                ["Fertility per 1,000 women"],
                [],
                ["Age", *years],
                *([age, *[rate] * 7] for age, rate in FERTILITY.items()),
            ]
        ),
        "deaths.csv": by_sex("Death rates", dict.fromkeys(years, DEATH_RATES)),
    }
    found = outcome(Scenario.parse(truth, levers.items()), imported(files, year="2030").dataset)
    assert found.parts[cause] == pytest.approx(found.projected - found.observed, abs=1e-6)
    assert np.abs(found.errors).min() > 100


def test_a_pair_with_no_year_in_common_is_refused():
    with pytest.raises(InputError, match="choose a later dataset"):
        outcome(Scenario(load("wpp2024-jpn")), load("wpp2024-jpn"))


def test_years_that_the_un_only_projected_are_not_observed(store):
    found = outcome(Scenario(load("singapore-2015")), load("wpp2024-sgp"))
    assert found.years.tolist() == [2015, 2020]
    assert "They end in 2023" in " ".join(found.notes)
    with pytest.raises(InputError, match="After 2023, the figures for Japan are a projection too"):
        outcome(Scenario(imported(three_files()).dataset), load("wpp2024-jpn"))
