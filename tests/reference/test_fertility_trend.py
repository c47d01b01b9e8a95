"""The fertility trend model on the offices' series, against Suga (2015), section 2.2."""

import numpy as np
import pytest

from popdash.trends.models.cohort_rates import MIDPOINTS, cohort_rates
from popdash.trends.models.fertility_trend import Method, forecast_fertility
from tests.made_up import reading_of

SINGAPORE = "singapore/M810091-births-and-fertility.csv"
JAPAN = "japan/hfd_JPNasfrRR_1947-2024.txt"


def history_in(path, first=0, last=9999):
    tables = reading_of({path.name: path.read_bytes()}).by_kind["fertility"].tables
    years = np.array([year for year in sorted(tables) if first <= year <= last])
    edges = np.array([*tables[years[-1]].age_starts, tables[years[-1]].end])
    rows = [tables[year].values[0] for year in years]
    # Singapore gives no rate for ages 45-49 before 1980.
    return years, edges, np.array([np.pad(row, (0, len(edges) - 1 - len(row))) for row in rows])


@pytest.fixture(scope="module")
def studied(reference):
    return history_in(reference / SINGAPORE, 1968, 2013)


@pytest.mark.parametrize(("born_from", "published"), [(1948, 2.09), (1963, 1.71)])
def test_observed_cohort_tfr_is_the_papers(studied, born_from, published):
    assert np.nansum(cohort_rates(*studied, np.array([born_from + 3]))) == pytest.approx(published, abs=0.015)


@pytest.mark.parametrize(
    ("born_from", "published", "tolerance"), [(1970, 1.53, 0.03), (1980, 1.28, 0.15), (1990, 1.08, 0.15)]
)
def test_modelled_cohort_tfr_is_the_papers(studied, born_from, published, tolerance):
    found = forecast_fertility(*studied, 2060, guarded=False)
    assert found.method is Method.VAR2
    assert found.cohort_tfr[found.cohorts == born_from + 3] == pytest.approx([published], abs=tolerance)


@pytest.mark.parametrize(("file", "last_year"), [(SINGAPORE, 2025), (JAPAN, 2024)])
def test_the_guarded_forecast_starts_from_the_last_year_and_stays_plausible(reference, file, last_year):
    years, edges, rates = history_in(reference / file)
    found = forecast_fertility(years, edges, rates, 2100)
    future = found.rates[found.years > last_year]
    tfr = future.sum(axis=1)
    mean_age = future @ MIDPOINTS / tfr
    assert years[-1] == last_year
    assert tfr[0] == pytest.approx(rates[-1] @ np.diff(edges), abs=0.05)
    assert 0.5 < tfr.min() <= tfr.max() < 2.1
    assert 28 < mean_age.min() <= mean_age.max() < 38
