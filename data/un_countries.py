"""Turns one country's UN tables into a calibrated, single-age dataset."""

from dataclasses import replace

import numpy as np
from scipy.interpolate import make_interp_spline

from data.un_inputs import Country
from popdash.datasets.calibration import calibrate
from popdash.datasets.dataset import AgeTable, Figures, Series
from popdash.demography.axes import SEXES, Array, Integers
from popdash.demography.fertility import USUAL_GIRL_SHARE, total_fertility
from popdash.demography.graduation import split_death_rates, split_population, split_rates
from popdash.demography.life_table import LifeTable, life_expectancy
from popdash.demography.projection import Assumptions

BASE_YEAR, END_YEAR = 2025, 2100
PANDEMIC_YEAR = 2020
LAST_FERTILITY_ESTIMATE = 2021
# A step runs from July to July, so its middle lies halfway between two calendar years' middles.
STEP_MIDDLES = np.arange(BASE_YEAR, END_YEAR) + 0.5


def figures(country: Country) -> Figures:
    population = country.population
    base = split_population(population.values[population.years == BASE_YEAR][0], population.age_starts)
    official = _where(population, population.years > BASE_YEAR)
    past_fertility = _where(country.fertility, country.fertility.years <= LAST_FERTILITY_ESTIMATE)
    past_death_rates = _where(country.death_rates, country.death_rates.years < BASE_YEAR)
    return Figures(
        base_year=BASE_YEAR,
        base_population=base,
        baseline=_rounded(calibrate(BASE_YEAR, base, _first_guess(country), official)),
        official_population=official,
        past_population=_where(population, population.years < BASE_YEAR),
        past_fertility=past_fertility,
        past_death_rates=past_death_rates,
        past_points={
            "tfr": Series(past_fertility.years, total_fertility(past_fertility.values, 5)),
            **_past_life_expectancy(past_death_rates),
            **_past_flows(country, past_death_rates),
        },
    )


def _where(table: AgeTable, keep: np.ndarray) -> AgeTable:
    return AgeTable(table.years[keep], table.age_starts, table.values[keep])


def _at_steps(years: Integers, values: Array) -> Array:
    return make_interp_spline(years, values, k=1)(STEP_MIDDLES)


def _first_guess(country: Country) -> Assumptions:
    deaths = _where(country.death_rates, country.death_rates.years != PANDEMIC_YEAR)
    log_rates = np.log(split_death_rates(deaths.values, deaths.age_starts))
    survival = LifeTable.from_death_rates(np.exp(_at_steps(deaths.years, log_rates))).survival

    edges = np.append(country.fertility.age_starts, 55)
    fertility = np.zeros_like(survival[:, 0])
    fertility[:, edges[0] : edges[-1]] = split_rates(
        _at_steps(country.fertility.years, country.fertility.values), edges
    )
    return Assumptions(1, fertility, np.full(len(STEP_MIDDLES), USUAL_GIRL_SHARE), survival, np.zeros_like(survival))


def _rounded(baseline: Assumptions) -> Assumptions:
    """Drops digits that carry no information, so that all countries fit in the package."""

    def to_bits(values: Array, bits: int) -> Array:
        mantissa, exponent = np.frexp(values)
        return np.ldexp(np.round(mantissa * 2**bits), exponent - bits)

    return replace(
        baseline,
        fertility=to_bits(baseline.fertility, 16),
        survival=1 - to_bits(1 - baseline.survival, 12),
        migrants=to_bits(np.round(baseline.migrants * 256) / 256, 13) + 0.0,
    )


def _past_life_expectancy(rates: AgeTable) -> dict[str, Series]:
    table = LifeTable.from_death_rates(split_death_rates(rates.values, rates.age_starts))
    by_sex = life_expectancy(table.survival, 1)
    return {
        "e0": Series(rates.years, by_sex.mean(axis=1)),
        **{f"e0_{sex}": Series(rates.years, by_sex[:, index]) for index, sex in enumerate(SEXES)},
    }


def _past_flows(country: Country, death_rates: AgeTable) -> dict[str, Series]:
    """Published rates times the mid-year population, for the one year of each decade that has rates."""
    years, population = death_rates.years, country.population
    groups = population.values[np.isin(population.years, years)]
    total = groups.sum(axis=(1, 2))
    single_ages = split_population(groups, population.age_starts)
    exposure = np.add.reduceat(single_ages, death_rates.age_starts, axis=-1)
    return {
        "births": Series(years, country.crude_birth_rate.values[: len(years)] * total),
        "deaths": Series(years, (death_rates.values * exposure).sum(axis=(1, 2))),
        "net_migration": Series(years, country.crude_migration_rate.values[: len(years)] * total),
    }
