"""The date of a turn in a series, and how precisely it is known. The headline and the turning points share these."""

from dataclasses import dataclass, replace

import numpy as np

from popdash.demography.axes import Array, Integers
from popdash.demography.turning_points import (
    LASTING_YEARS,
    first_below,
    lasting_below,
    may_have_lasted,
    spells,
    start_of_decline,
    summit,
)
from popdash.language import _

_NEARLY_AS_HIGH = 0.99
"""A wave of migrants can lift a population by a hundredth and leave again between two counts."""


@dataclass(frozen=True)
class Turning:
    year: int | None
    """None where there is no date. For a crossing between two figures, the year of the second."""
    words: str
    span: tuple[int, int] | None = None
    """The earliest and the latest year that it can be."""
    middle: float | None = None
    """The best single guess."""
    before: int | None = None
    """The first year of the data, where it had happened by then."""
    later_rival: int | None = None
    """For a peak, a later year whose count is so close that the true peak may lie near it."""
    remark: str = ""
    """What else the series does that the date alone would hide."""

    @property
    def is_exact(self) -> bool:
        return self.span == (self.year, self.year)

    def has_date_of(self, other: "Turning") -> bool:
        return self.words == other.words

    @property
    def brief(self) -> str:
        return _("by {year}", year=self.before) if self.before else self.words

    @property
    def place_in_time(self) -> float:
        """For sorting: what came before the data is first, and what has no date is last."""
        return self.middle or (-np.inf if self.before else np.inf)


def _not_by(year: int) -> Turning:
    return Turning(None, _("not by {year}", year=year))


def _before_the_data(year: int) -> Turning:
    return Turning(None, _("before the data ({year} or earlier)", year=year), before=year)


def extreme_at(years: Integers, index: int) -> Turning:
    """A highest or lowest point, which may lie anywhere between the figures on either side."""
    if index == len(years) - 1:
        return _not_by(years[-1])
    if index == 0:
        return _before_the_data(int(years[0]))
    previous, year, following = years[index - 1 : index + 2].tolist()
    words = str(year) if following - previous == 2 else _("about {year}", year=year)
    return Turning(year, words, (previous + 1, following - 1), year)


def peak_of(years: Integers, values: Array, base_year: int) -> Turning:
    """A count starts to fall for good at its highest point."""
    if not values.any():
        return Turning(None, _("no date (nobody is of these ages)"))
    top = summit(values)
    peak = extreme_at(years, top)
    is_rival = (years <= base_year) & (np.diff(years, prepend=years[0]) > 1) & (values >= _NEARLY_AS_HIGH * values[top])
    rivals = top + 2 + np.flatnonzero(is_rival[top + 2 :])
    if peak.span is None or not rivals.size:
        return peak
    rival = int(years[rivals[-1]])
    remark = _("The figure for {year} is almost as high, so a later peak is possible.", year=rival)
    latest = int(years[min(rivals[-1] + 1, len(years) - 1)]) - 1
    return replace(peak, span=(peak.span[0], latest), later_rival=rival, remark=remark)


def fall_of(years: Integers, values: Array, base_year: int, least_swing: float) -> Turning:
    """The peak, with a word on a projected fall before it, or rise after it, of at least this share."""
    peak, top, base = peak_of(years, values, base_year), summit(values), int(years.searchsorted(base_year))
    remarks = [peak.remark]
    for pattern, part, sign in (
        (_("It falls from {first} to {last}, but then grows past its earlier size."), slice(base, top + 1), 1),
        (_("It grows again from {first} to {last}, but stays below its peak."), slice(max(base, top), None), -1),
    ):
        during, moving = years[part], sign * values[part]
        if (start := start_of_decline(during, moving)) is None:
            continue
        end = start + (first_below(-np.diff(moving[start:]), 0) or len(moving) - 1 - start)
        is_long = during[end] - during[start] >= LASTING_YEARS
        if is_long and moving[start] - moving[end] > least_swing * abs(moving[start]):
            remarks.append(pattern.format(first=during[start], last=during[end]))
    return replace(peak, remark=" ".join(filter(None, remarks)))


def crossing_of(years: Integers, values: Array, threshold: float, base_year: int) -> Turning:
    """When the values go below the threshold for good. Years without a value are passed over."""
    is_known = ~np.isnan(values)
    last_year, years, values = years[-1], years[is_known], values[is_known]
    index, runs = lasting_below(years, values, threshold), spells(values < threshold)
    passing = [
        (years[first], years[last])
        for first, last in runs
        if (index is None or first < index) and years[last] > base_year and may_have_lasted(years, first, last)
    ]
    remarks = [_("This is so from about {first} to {last}, but not for good.", first=a, last=b) for a, b in passing]
    if index is None:
        crossing = Turning(None, _("only for a time")) if passing else _not_by(last_year)
    else:
        crossing = _first_known_at(years, index)
        if (unbroken := runs[-1][0]) > index:
            remarks.append(_("There are short breaks after that date, and none from {year}.", year=years[unbroken]))
    return replace(crossing, remark=" ".join(remarks))


def _first_known_at(years: Integers, index: int) -> Turning:
    if index == 0:
        return _before_the_data(int(years[0]))
    previous, year = years[index - 1 : index + 1].tolist()
    if year - previous == 1:
        return Turning(year, str(year), (year, year), year)
    words = _("between {first} and {last}", first=previous, last=year)
    return Turning(year, words, (previous + 1, year), (previous + year) / 2)
