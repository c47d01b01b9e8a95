"""A run's turning points, history included."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from popdash.analysis.turning_dates import Turning, crossing_of, extreme_at, fall_of
from popdash.datasets.dataset import Dataset, Series
from popdash.demography.axes import FEMALE, Integers
from popdash.demography.fertility import USUAL_GIRL_SHARE, net_maternity
from popdash.demography.graduation import split_death_rates
from popdash.demography.life_table import LifeTable
from popdash.demography.turning_points import LASTING_YEARS, demographic_bonus
from popdash.language import _, with_label
from popdash.scenarios.comparison import Track
from popdash.scenarios.indicators import INDICATORS, group_labels

OLD_SHARES = (7, 14, 21)
TURNING_NAMES = (
    *("replacement", "natural_decrease", "decline", "young", "working", "old", "bonus_starts", "bonus_ends"),
    *(f"aged_{share}" for share in OLD_SHARES),
)
"""In the order of `turning_points`."""
_LEAST_SWING_OF_A_GROUP = 0.1
"""Age groups rise and fall with every large generation, so smaller swings go unmentioned."""


def turning_points(track: Track) -> dict[str, Turning]:
    """By label, in a fixed order."""
    dataset, groups = track.result.dataset, group_labels(track.result.plan.ages)
    years, base_year, reproduction = dataset.timeline, dataset.base_year, net_reproduction(track)
    natural_change = track[INDICATORS["births"]] - track[INDICATORS["deaths"]]
    points = {
        # The margin keeps an exact replacement level from counting as below it.
        _("Fertility falls below replacement"): crossing_of(
            reproduction.years, reproduction.values, 1 - 1e-9, base_year
        ),
        _("Deaths exceed births"): crossing_of(years, natural_change, 0, base_year),
        _("Population starts to fall"): fall_of(years, track[INDICATORS["total"]], base_year, 0),
    }
    for group, ages in groups.items():
        label = _("Number aged {ages} starts to fall", ages=ages)
        points[label] = fall_of(years, track[INDICATORS[group]], base_year, _LEAST_SWING_OF_A_GROUP)
    points[_("Demographic bonus starts")], points[_("Demographic bonus ends")] = _bonus(track)
    for share in OLD_SHARES:
        label = _("{share}% are aged {ages}", share=share, ages=groups["old"])
        points[label] = crossing_of(years, -track[INDICATORS["share_old"]], -share, base_year)
    return points


def turns_of(track: Track) -> dict[str, Turning]:
    """By the names in `TURNING_NAMES`, and in their order."""
    return dict(zip(TURNING_NAMES, turning_points(track).values(), strict=True))


def _bonus(track: Track) -> tuple[Turning, Turning]:
    years, dependency = track.result.dataset.timeline, track[INDICATORS["total_dependency"]]
    if np.isnan(track.projected(INDICATORS["total_dependency"])[0]):
        nobody = Turning(None, _("no date (nobody is of working age)"))
        return nobody, nobody
    start, end = (extreme_at(years, index) for index in demographic_bonus(dependency))
    if end.before:
        remark = _("The young and the old never again weigh as little as in {year}, so these years show no bonus.")
        end = replace(end, remark=remark.format(year=end.before))
    return start, end


def in_time_order(points: dict[str, Turning]) -> list[str]:
    """Their labels."""
    return sorted(points, key=lambda label: points[label].place_in_time)


def remarks(points: dict[str, Turning]) -> list[str]:
    """What the dates alone would hide, each under its label."""
    return [with_label(label, points[label].remark) for label in in_time_order(points) if points[label].remark]


def precision_notes(track: Track, points: dict[str, Turning]) -> list[str]:
    """Why some of these dates are not known to the year."""
    dataset, (replacement, natural_decrease, *of_people) = track.result.dataset, points.values()
    has_flows = np.isfinite(track[INDICATORS["births"]] - track[INDICATORS["deaths"]])
    sources = (
        (_("populations"), dataset.timeline, of_people),
        (_("births and deaths"), dataset.timeline[has_flows], [natural_decrease]),
        (_("birth rates"), net_reproduction(track).years, [replacement]),
    )
    notes = [
        _gaps_in_words(figures, years)
        for figures, years, dates in sources
        if any(date.year and not date.is_exact for date in dates)
    ]
    if any(date.year and date.year > dataset.end_year - LASTING_YEARS for date in points.values()):
        notes.append(_("A turn so close to {year}, where the projection ends, may not last.", year=dataset.end_year))
    return notes


def _gaps_in_words(figures: str, years: Integers) -> str:
    gaps = np.flatnonzero(np.diff(years) > 1)
    last = years[gaps[-1] + 1]
    if len(gaps) == 1:
        pattern = _("This dataset has no {figures} between {first} and {last}, so a date there is not exact.")
        return pattern.format(figures=figures, first=years[gaps[0]], last=last)
    pattern = _("Before {last}, this dataset has {figures} only every {step} years, so those dates are not exact.")
    return pattern.format(figures=figures, last=last, step=np.bincount(np.diff(years)[gaps]).argmax())


def net_reproduction(track: Track) -> Series:
    """Daughters per newborn girl, in the past and in each step. Replacement is 1."""
    dataset, now = track.result.dataset, track.result.assumptions
    past = _past_reproduction(dataset)
    ahead = net_maternity(now.fertility, now.survival, now.girl_share, now.width).sum(axis=-1)
    return Series(np.append(past.years, dataset.years[1:]), np.append(past.values, ahead))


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
