"""The fan's width against the UN's intervals, and its coverage of what happened."""

from dataclasses import replace

import numpy as np
import pytest
import rdata

from popdash.analysis.fan import simulate
from popdash.datasets.catalogue import countries, load
from popdash.demography.life_table import survival_of_rates
from popdash.demography.migration import PROFILES
from popdash.demography.projection import Assumptions
from popdash.models.spread import expected_tfr
from popdash.scenarios.indicators import INDICATORS
from popdash.scenarios.plan import Plan
from popdash.trends.past_errors import spread_of
from popdash.trends.windows import observed_populations, past_fertility, windows

TOTAL, RATIO = INDICATORS["total"], INDICATORS["support_ratio"]
COUNT = 200


@pytest.mark.filterwarnings("ignore:Missing constructor", "ignore:Unknown encoding")
def test_the_80_percent_range_is_about_as_wide_as_the_uns(reference):
    un = rdata.read_rda(reference / "wpp2024/popproj1dt.rda")["popproj1dt"]
    widths = 1000 * (un.pop_80u - un.pop_80l).set_axis([un.country_code.astype(int), un.year.astype(int)])
    ratios = []
    for dataset_id, country in countries().items():
        dataset = load(dataset_id)
        edges = simulate(Plan.baseline(dataset).until(2050), spread_of(dataset), [TOTAL], COUNT).edges(TOTAL)
        ratios.append([(edges[2] - edges[1])[year - 2025] / widths[country.m49, year] for year in (2030, 2050)])
    early, late = np.transpose(ratios)
    print(f"Width over the UN's: {np.median(early):.2f} in 2030, {np.median(late):.2f} in 2050")
    assert 0.7 < np.median(late) < 1.4


def simple_forecast(dataset, start, end):
    """From the history up to `start` alone: the usual fall in fertility, the past pace of mortality, mean migration."""
    figures, leads, people = dataset.figures, np.arange(end - start) + 1, observed_populations(dataset)
    base, births = (
        people.values[people.years == start][0],
        past_fertility(figures.past_fertility, np.array([start]), 100),
    )
    fertility = births / births.sum() * expected_tfr(births.sum(), leads)[:, None]
    deaths = figures.past_death_rates
    first, last = np.log(deaths.values[0]), np.log(deaths.values[deaths.years == start][0])
    rates = np.exp(last + np.minimum(last - first, 0) / (start - deaths.years[0]) * leads[:, None, None])
    past = windows(dataset)
    total = (past.migrants_per_year(past.rates) / past.people)[past.years <= start].mean() * base.sum()
    migrants = np.broadcast_to(total / 2 * PROFILES["typical"].shares(101, 1), (len(leads), 2, 101))
    baseline = Assumptions(
        1, fertility, np.full(len(leads), 1 / 2.05), survival_of_rates(rates, deaths.age_starts), migrants
    )
    return Plan.baseline(
        replace(dataset, figures=replace(figures, base_year=start, base_population=base, baseline=baseline))
    )


def test_ranges_from_2000_cover_what_happened_by_2020():
    inside = []
    for dataset in map(load, countries()):
        plan = simple_forecast(dataset, 2000, 2020)
        fan = simulate(plan, spread_of(dataset, until=2000), [TOTAL, RATIO], COUNT)
        for indicator in (TOTAL, RATIO):
            edges, actual = fan.edges(indicator)[:, -1], indicator.past(dataset, plan.ages).values[-1]
            inside += [edges[1] <= actual <= edges[2], edges[0] <= actual <= edges[3]]
    coverage = np.reshape(inside, (-1, 2, 2)).mean(axis=0)
    print(f"Coverage of the 80% and 95% ranges: total {coverage[0].round(2)}, support ratio {coverage[1].round(2)}")
    # A fan that missed twice as often as it claims would mislead.
    assert coverage[0, 0] > 0.6
