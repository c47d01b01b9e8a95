"""The six runs of Suga (2015), against the figures printed there."""

import pandas as pd
import pytest

import popdash
from data.singapore_study import TABLES
from popdash.datasets.catalogue import load

# Total in 2060 (thousands), aged 20-64 per person 65+, and the end of the first step of decline.
PRINTED = {
    "Baseline": (4867, 1.73, None),
    "Fertility stays as it is": (5071, 1.79, None),
    "Life expectancy stops rising": (4477, 2.18, 2050),
    "Migrants of all ages alike": (4158, 1.14, 2045),
    "Half the migration": (3927, 1.47, 2040),
    "No migration": (2988, 1.15, 2030),
}


@pytest.mark.parametrize("label", PRINTED)
def test_each_preset_reproduces_its_run(label):
    levers = {"Baseline": {}, **{str(each.label): each.levers for each in load("singapore-2015").about.presets}}
    table = popdash.project("singapore-2015", **levers[label]).indicators.set_index("year")
    total, ratio, decline = PRINTED[label]
    # The study froze survival ratios that it does not print.
    total_tolerance, ratio_tolerance = (0.016, 0.1) if label == "Life expectancy stops rising" else (0.002, 0.005)
    assert table.total[2060] == pytest.approx(1000 * total, rel=total_tolerance)
    assert table.support_ratio[2060] == pytest.approx(ratio, abs=ratio_tolerance)
    assert next(iter(table.index[table.total.diff() < 0]), None) == decline


def test_every_baseline_cell_is_within_1300_people():
    printed = pd.read_csv(TABLES / "population.csv")
    both = popdash.project("singapore-2015").population.merge(printed, on=["year", "sex", "age_from"])
    assert len(both) == 11 * 2 * 18
    assert (both.population - 1000 * both.thousands).abs().max() < 1300


def test_survival_ratios_give_the_printed_life_expectancies():
    table = popdash.project("singapore-2015").indicators.set_index("year").loc[[2015, 2030, 2060]]
    assert table.e0_male.tolist() == pytest.approx([78.9, 82.0, 86.7], abs=0.05)
    assert table.e0_female.tolist() == pytest.approx([83.9, 86.3, 89.4], abs=0.05)
