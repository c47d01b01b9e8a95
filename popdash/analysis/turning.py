"""A run's turning points, history included."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from popdash.datasets.dataset import Dataset, Series
from popdash.demography.axes import FEMALE, Array, Integers
from popdash.demography.fertility import USUAL_GIRL_SHARE, net_maternity
from popdash.demography.graduation import split_death_rates
from popdash.demography.life_table import LifeTable
from popdash.demography.turning_points import demographic_bonus, first_below, start_of_decline
from popdash.language import _
from popdash.scenarios.comparison import Track
from popdash.scenarios.indicators import INDICATORS, group_labels

OLD_SHARES = (7, 14, 21)
TURNING_NAMES = (
    *("replacement", "natural_decrease", "decline", "young", "working", "old", "bonus_starts", "bonus_ends"),
    *(f"aged_{share}" for share in OLD_SHARES),
)
"""In the order of `turning_points`."""


@dataclass(frozen=True)
class Turning:
    year: int | None
    """None where it lies outside the data."""
    words: str
    before: int | None = None
    """The first year of the data, where it had happened by then."""

    earliest: int | None = None
    """Where it is known only to lie between this year and `year`."""

    @property
    def is_exact(self) -> bool:
        return self.words == str(self.year)

    @property
    def brief(self) -> str:
        return _("By {year}", year=self.before) if self.before else self.words


def turning_points(track: Track) -> dict[str, Turning]:
    """By label, in a fixed order."""
    dataset, now = track.result.dataset, track.result.assumptions
    years, groups = dataset.timeline, group_labels(track.result.plan.ages)
    reproduction = net_maternity(now.fertility, now.survival, now.girl_share, now.width).sum(axis=-1)
    past = _past_reproduction(dataset)
    natural_change = track[INDICATORS["births"]] - track[INDICATORS["deaths"]]
    points = {
        _("Fertility falls below replacement"): _crossing(
            # The margin keeps an exact replacement level from counting as below it.
            np.append(past.years, dataset.years[1:]),
            np.append(past.values, reproduction),
            1 - 1e-9,
        ),
        _("Deaths exceed births"): _crossing(years, _best_ahead(years, natural_change), 0),
        _("Population starts to fall"): start_of_fall(track, "total"),
    }
    for group, ages in groups.items():
        points[_("Number aged {ages} starts to fall", ages=ages)] = start_of_fall(track, group)
    start, end = demographic_bonus(track[INDICATORS["total_dependency"]])
    points[_("Demographic bonus starts")] = _at(years, start)
    points[_("Demographic bonus ends")] = _at(years, end)
    for share in OLD_SHARES:
        label = _("{share}% are aged {ages}", share=share, ages=groups["old"])
        points[label] = _crossing(years, -track[INDICATORS["share_old"]], -share)
    return points


def start_of_fall(track: Track, indicator: str) -> Turning:
    dataset = track.result.dataset
    years, values = dataset.timeline, track[INDICATORS[indicator]]
    # A past fall that was made good before the base year is no turning point.
    peak = int(values[years <= dataset.base_year].argmax())
    start = start_of_decline(years[peak:], values[peak:])
    return _at(years, None if start is None else peak + start)


def _at(years: Integers, index: int | None) -> Turning:
    if index is None or index == len(years) - 1:
        return Turning(None, _("not by {year}", year=years[-1]))
    if index == 0:
        return _before_the_data(years)
    year = int(years[index])
    return Turning(year, _("about {year}", year=year) if years[index] - years[index - 1] > 1 else str(year))


def _best_ahead(years: Integers, values: Array) -> Array:
    """The highest value in the ten years from each, so that a war or a famine is no turning point."""
    ahead = (years >= years[:, None]) & (years <= years[:, None] + 10) & ~np.isnan(values)
    return np.where(np.isnan(values), np.nan, np.where(ahead, values, -np.inf).max(axis=1))


def _before_the_data(years: Integers) -> Turning:
    return Turning(None, _("before the data ({year} or earlier)", year=years[0]), int(years[0]))


def _crossing(years: Integers, values: Array, threshold: float) -> Turning:
    known = ~np.isnan(values)
    last_year, years, index = years[-1], years[known], first_below(values[known], threshold)
    if index is None:
        return Turning(None, _("not by {year}", year=last_year))
    if index == 0:
        return _before_the_data(years)
    before, year = years[index - 1 : index + 1].tolist()
    return Turning(year, str(year) if year - before == 1 else f"{before}–{year}", earliest=before + 1)


@lru_cache(maxsize=32)
def _past_reproduction(dataset: Dataset) -> Series:
    """The net reproduction rate, with mothers' survival interpolated between the years that have death rates."""
    fertility, deaths = dataset.figures.past_fertility, dataset.figures.past_death_rates
    if fertility is None or deaths is None:
        return Series(np.empty(0, dtype=np.int64), np.empty(0))
    lived = LifeTable.from_death_rates(split_death_rates(deaths.values, deaths.age_starts)).years_lived[:, FEMALE]
    width = fertility.age_starts[1] - fertility.age_starts[0]
    by_group = [
        np.interp(fertility.years, deaths.years, lived[:, age : age + width].sum(axis=1))
        for age in fertility.age_starts
    ]
    return Series(fertility.years, USUAL_GIRL_SHARE * np.vecdot(fertility.values, np.transpose(by_group)))
