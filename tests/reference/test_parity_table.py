import numpy as np
import pandas as pd
import pytest

import popdash
from popdash.readers.grids import read_sheets
from popdash.research.parity.groups import read_groups

BIRTHS = ["Sb1x", "Sb2x", "Sb3x", "Sb4x"]


@pytest.fixture(scope="module")
def path(reference):
    return reference / "parity" / "hfd_USApft.txt"


@pytest.fixture(scope="module")
def published(path):
    """Per woman, at each year's last age."""
    table = pd.read_csv(path, sep=r"\s+", skiprows=2, na_values=".").dropna(subset="l0x")
    return table.groupby("Year")[["l0x", *BIRTHS]].last() / 10_000


@pytest.fixture(scope="module")
def found(path):
    return popdash.parity_table(path).indices.set_index("year")


def test_the_human_fertility_databases_childless_shares_are_reproduced(found, published):
    assert found.index.tolist() == list(range(1963, 2017))
    assert set(found.group) == {"United States"}
    assert (found.childless - published.l0x).abs().max() <= 0.0001
    assert found.tfr[2010] == pytest.approx(1.925, abs=0.0005)


@pytest.mark.parametrize(
    "years",
    [
        range(1972, 2017),
        pytest.param(range(1963, 1972), marks=pytest.mark.xfail(strict=True, reason="up to 0.0057 below its births")),
    ],
    ids=str,
)
def test_its_births_are_reproduced(years, found, published):
    assert (found.pap - published[BIRTHS].sum(axis=1))[years].abs().max() <= 0.002


def test_the_gap_comes_from_its_rule_for_two_births_in_one_year(path, published):
    """It gives a new mother half a year at risk of the next birth, which does not end when she has it."""
    [group] = read_groups(read_sheets(path.read_bytes())).each
    shares, births = group.table.radix.copy(), 0
    for rates in group.table.hazards.swapaxes(0, 1):
        leaving = shares[:, :-1] * rates / (1 + rates / 2)
        born = leaving + rates * np.pad(leaving[:, :-1], ((0, 0), (1, 0))) / 2
        shares -= np.diff(born, prepend=0, append=0)
        births += born
    assert np.abs(births - published[BIRTHS].to_numpy()).max() <= 0.0001


def test_a_cohort_table_is_not_taken_for_a_period_table(reference):
    with pytest.raises(popdash.InputError, match="cohort table"):
        popdash.parity_table(reference / "parity" / "hfd_USAcft.txt")
