"""Mortality models against Suga (2015) for Singapore and Ishii (2013) for Japan."""

import numpy as np
import pytest

from popdash.demography.graduation import split_death_rates
from popdash.demography.life_table import LifeTable, life_expectancy
from popdash.trends.models.index_curves import mean_curve
from popdash.trends.models.kannisto import AGES, extended_rates
from popdash.trends.models.lee_carter import Components, lee_carter
from popdash.trends.models.linear_difference import fit_shifts, shifted_age
from popdash.trends.models.shifting import fit_shifting, shifting
from tests.made_up import imported, reading_of

YEARS, SINGLE = np.arange(1970, 2011), np.arange(111)


def e0(rates):
    return LifeTable.from_death_rates(rates).years_lived.sum(axis=-1)


@pytest.fixture(scope="module")
def japan(reference):
    """Death rates and exposure, `[year, sex, age]`. Ages that nobody reached are blank."""

    def table(name, kind):
        tables = reading_of({name: (reference / "japan" / name).read_bytes()}).by_kind[kind].tables
        values = np.full((len(YEARS), 2, len(SINGLE)), np.nan)
        for row, year in zip(values, YEARS, strict=True):
            row[:, tables[year].age_starts] = tables[year].values
        return values

    rates = table("hmd_JPN_Mx_1x1_1947-2012.txt", "death_rates")
    return rates, table("hmd_JPN_Exposures_1x1_1947-2012.txt", "exposure")


@pytest.fixture(scope="module")
def log_rates(japan):
    return np.log(extended_rates(japan[0], SINGLE, japan[1]))


def japan_in(year, japan, variant="medium"):
    forecast = shifting(YEARS, SINGLE, japan[0], year, exposure=japan[1], variant=variant)
    assert forecast.fallback == ""
    return forecast.rates[-1]


def test_singapores_life_expectancy_in_2010_to_2015_is_the_studys(reference):
    paths = [path for table in ("M810011", "M810091", "M810141") for path in reference.glob(f"singapore/{table}*")]
    past = imported({path.name: path.read_bytes() for path in paths}).figures.past_death_rates
    kept = (past.years >= 1980) & (past.years <= 2013)
    forecast = lee_carter(past.years[kept], past.age_starts, past.values[kept], 2015, index="exponential")
    ends = split_death_rates(forecast.rates[[-6, -1]], forecast.age_starts)
    ours = life_expectancy(LifeTable.from_death_rates(ends).survival.mean(axis=0), 1)
    print(f"Singapore, 2010-15: {ours.round(2)}, fallback {forecast.fallback!r}")
    assert ours == pytest.approx([78.9, 83.9], abs=1.6)


@pytest.mark.parametrize(
    ("year", "variant", "published", "tolerance"),
    [
        (2020, "medium", [80.93, 87.65], 0.5),
        (2030, "medium", [81.95, 88.68], 0.5),
        (2060, "medium", [84.19, 90.93], 0.8),
        (2060, "low", [83.22, 89.96], 0.8),
        (2060, "high", [85.14, 91.90], 0.8),
    ],
)
def test_japans_life_expectancy_is_ishiis(japan, year, variant, published, tolerance):
    ours = e0(japan_in(year, japan, variant))
    print(f"Japan, {year}, {variant}: {ours.round(2)}")
    assert ours == pytest.approx(published, abs=tolerance)


def test_japans_curve_lies_and_moves_as_an_independent_prototype_found(log_rates):
    sexes = fit_shifting(YEARS, log_rates).sexes
    assert [sex.s0 for sex in sexes] == pytest.approx([102.8, 104.7], abs=0.05)
    assert [sex.c for sex in sexes] == pytest.approx([-0.077, -0.084], rel=0.05)


@pytest.mark.parametrize(
    ("age", "ratio"),
    [(30, 1), pytest.param(70, 1.25, marks=pytest.mark.xfail(reason="a known miss: 1.22", strict=True)), (100, 0.81)],
)
def test_womens_rates_differ_from_lee_carters_as_the_prototypes_did(japan, log_rates, age, ratio):
    fit = fit_shifting(YEARS, log_rates)
    index = mean_curve(YEARS, fit.common_index, np.array([2060]))
    plain = np.exp([sex.components.log_rates(sex.loading * index)[0, SINGLE] for sex in fit.sexes])
    assert e0(plain) == pytest.approx([83.74, 91.30], abs=0.05)
    assert (japan_in(2060, japan) / plain)[1, age] == pytest.approx(ratio, abs=0.03)


def test_old_womens_rates_shift_rather_than_fall(log_rates):
    women, old = log_rates[:, 1], np.arange(75, 100)
    baseline = women.mean(axis=0)
    falling = Components.of(women[:, SINGLE], baseline[SINGLE])
    shifts = zip(*fit_shifts(women, baseline), strict=True)
    shifted = np.array([np.interp(old, shifted_age(AGES, f, g), baseline) for f, g in shifts])
    errors = [np.linalg.norm(fitted - women[:, old]) for fitted in (shifted, falling.log_rates(falling.k)[:, old])]
    assert errors[0] < 0.75 * errors[1]
