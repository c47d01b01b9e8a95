import numpy as np
import pandas as pd
import pytest

from popdash import nowcast_tfr
from popdash.readers.grids import read_sheets
from popdash.research.nowcast.reader import read_monthly_births


@pytest.fixture(scope="module")
def japan(reference):
    """For each year: the estimate from January to October, and the final births and TFR."""

    def by_age(name):
        table = pd.read_csv(reference / "japan" / f"hfd_JPN{name}RR_1947-2024.txt", sep=r"\s+", skiprows=2)
        return table.iloc[:, 2].groupby(table.Year).apply(np.array)

    rates, born = by_age("asfr"), by_age("births")
    monthly = read_monthly_births(read_sheets((reference / "japan" / "hfd_stff_monthly_births.csv").read_bytes()))[
        "JPN"
    ]
    results = {}
    for year in range(2006, 2024):
        known = monthly.final[: year - monthly.first_year + 1].copy()
        known[-1, 10:] = np.nan
        women = born[year - 1] / np.maximum(rates[year - 1], 1e-5)
        now = nowcast_tfr(known, women=women, age_pattern=rates[year - 1])
        results[year] = (now, monthly.final[len(known) - 1].sum(), rates[year].sum())
    return results


def test_japans_births_are_known_by_october(japan):
    errors = np.array([now.births / births - 1 for now, births, _tfr in japan.values()])
    assert abs(errors).mean() < 0.0025
    assert abs(errors).max() < 0.008
    assert japan[2023][0].past_errors == pytest.approx(errors[:-1])


def test_japans_tfr_is_known_by_october(japan):
    errors = np.abs([now.tfr - tfr for now, _births, tfr in japan.values()])
    assert errors.mean() < 0.008
    assert errors.max() < 0.015


def test_2011_is_as_in_the_paper(japan):
    now, _births, _tfr = japan[2011]
    assert round(now.tfr, 2) == 1.39
    assert abs(now.births - 1_050_806) < 3000  # the paper's own estimate was about that far from the final count
