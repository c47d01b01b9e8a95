"""Two forecasts of 2020 for each country, as datasets that hold nothing later than the year they start from."""

from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd

from popdash.datasets.calibration import calibrate
from popdash.datasets.dataset import AgeTable, Figures
from popdash.demography.fertility import USUAL_GIRL_SHARE
from popdash.demography.graduation import split_population
from popdash.demography.life_table import survival_of_rates
from popdash.demography.migration import PROFILES
from popdash.demography.projection import Assumptions
from popdash.trends.models.spread import expected_tfr
from popdash.trends.windows import observed_populations, past_fertility, past_survival, windows

OUTCOME_YEAR = 2020


@cache
def _table(path):
    return pd.read_csv(path, sep="\t", encoding="latin-1").set_index("country_code").filter(regex=r"^\d{4}")


def in_2012_revision(folder, m49):
    return m49 in _table(folder / "popM.txt").index


def un_2012(dataset, folder, m49):
    """The UN's 2012 revision: its history, its base in 2010, and a baseline that gives its medium projection."""

    def read(*names):
        """`[time, age]`, with estimates and projection joined."""
        return np.nan_to_num(np.hstack([_table(folder / f"{name}.txt").loc[[m49]].to_numpy(float) for name in names]).T)

    start, years = 2010, np.arange(1950, 2101, 5)
    middles, ahead = years[:-1] + 3, np.arange(start, OUTCOME_YEAR) + 1
    counts = 1000 * np.stack([read(f"pop{sex}", f"pop{sex}projMed") for sex in "MF"], axis=1)
    people = AgeTable(years, np.arange(0, 101, 5), counts)
    tfr = np.vstack([read("tfr")[: (middles < start).sum()], read("tfrprojMed")])
    births = AgeTable(middles, np.arange(15, 46, 5), tfr * read("percentASFR") / 500)
    rates = np.stack([read("mxM"), read("mxF")], axis=1)[..., :22]  # some countries go on to age 110
    deaths = AgeTable(middles, np.array([0, 1, *range(5, 101, 5)]), rates)
    base, survival = split_population(counts[years == start][0], people.age_starts), past_survival(deaths, ahead, 100)
    guess = Assumptions(
        1, past_fertility(births, ahead, 100), np.full(len(ahead), USUAL_GIRL_SHARE), survival, 0 * survival
    )
    figures = Figures(
        start,
        base,
        calibrate(start, base, guess, people.where(np.isin(years, ahead))),
        past_population=people.where(years < start),
        past_fertility=births.where(middles < start),
        past_death_rates=deaths.where(middles < start),
        official_population=people.where(years == OUTCOME_YEAR),
    )
    return replace(dataset, id=f"{dataset.id} in 2012", figures=figures)


def simple_2000(dataset):
    """From the history up to 2000 alone: the usual fall in fertility, the past pace of mortality, mean migration."""
    start, figures, people = 2000, dataset.figures, observed_populations(dataset)
    leads, base = np.arange(OUTCOME_YEAR - start) + 1, people.values[people.years == start][0]
    births = past_fertility(figures.past_fertility, np.array([start]), 100)
    fertility = births / births.sum() * expected_tfr(births.sum(), leads)[:, None]
    deaths = figures.past_death_rates.where(figures.past_death_rates.years <= start)
    first, last = np.log(deaths.values[[0, -1]])
    rates = np.exp(last + np.minimum(last - first, 0) / (start - deaths.years[0]) * leads[:, None, None])
    past = windows(dataset)
    total = (past.migrants_per_year(past.rates) / past.people)[past.years <= start].mean() * base.sum()
    migrants = np.broadcast_to(total / 2 * PROFILES["typical"].shares(101, 1), (len(leads), 2, 101))
    baseline = Assumptions(
        1, fertility, np.full(len(leads), USUAL_GIRL_SHARE), survival_of_rates(rates, deaths.age_starts), migrants
    )
    known = Figures(
        start,
        base,
        baseline,
        past_population=figures.past_population.where(figures.past_population.years < start),
        past_fertility=figures.past_fertility.where(figures.past_fertility.years <= start),
        past_death_rates=deaths,
    )
    return replace(dataset, id=f"{dataset.id} in 2000", figures=known)
