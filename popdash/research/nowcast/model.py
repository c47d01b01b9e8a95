"""The TFR from monthly births, before the year's statistics are out (Beppu 2013)."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike

from popdash.demography.axes import Array, Integers

MONTHS = 12
RATIO_YEARS = 6


@dataclass(frozen=True)
class YearOfBirths:
    by_month: Array
    """Counted, converted from provisional, or estimated."""
    months_known: int
    """Up to the last with a count, final or provisional."""
    past_errors: Array
    """Estimate / outcome - 1, for each earlier year that follows six complete ones, knowing the same months."""

    @property
    def births(self) -> float:
        return float(self.by_month.sum())


@dataclass(frozen=True)
class Nowcast(YearOfBirths):
    tfr: float


def nowcast_tfr(
    births: ArrayLike, *, women: ArrayLike, age_pattern: ArrayLike, provisional: ArrayLike | None = None
) -> Nowcast:
    """This calendar year's births and TFR, from its first months.

    `births[year, month]` ends with this year, and has NaN for the months to come; `provisional` has the same shape.
    `women` and `age_pattern` (birth rates, on any scale) are last year's, by single age, from a year before the
    youngest mothers. The women are aged by a year here.

    >>> now = nowcast_tfr([[100] * 12, [90] * 10 + [np.nan] * 2], women=[900] * 4, age_pattern=[0, 1, 2, 1])
    >>> round(now.births), round(now.tfr, 2)
    (1080, 1.2)
    """
    counted, rates = np.asarray(women, dtype=float), np.asarray(age_pattern, dtype=float)
    if counted.ndim != 1 or counted.shape != rates.shape or not ((counted >= 0) & (rates >= 0)).all():
        raise ValueError("women and age_pattern must each have one number, not negative, for every age.")
    aged = np.append(counted[:1], counted[:-1])
    if not 0 < aged @ rates < np.inf:
        raise ValueError("There must be women at the ages that age_pattern gives births to.")
    year = year_of_births(births, provisional)
    return Nowcast(year.by_month, year.months_known, year.past_errors, year.births * float(tfr_per_birth(aged, rates)))


def tfr_per_birth(women: Array, age_pattern: Array) -> Array:
    """What one birth adds to the TFR, if births are spread by the pattern. Both are `[..., age]`."""
    return age_pattern.sum(axis=-1) / (age_pattern * women).sum(axis=-1)


def twelve_month_sums(births: Array) -> Array:
    """`[..., month]`, for the twelve months that end in each; NaN until there are twelve."""
    padded = np.concatenate([np.full((*births.shape[:-1], MONTHS - 1), np.nan), births], axis=-1)
    return sliding_window_view(padded, MONTHS, axis=-1).sum(axis=-1)


def rolling_tfr(births: Array, age_starts: Integers, women: Array, age_pattern: Array) -> Array:
    """Each age group's part of the TFR, from `births[group, month]` (equation 1).

    `women` and `age_pattern` are `[month, age]`, at the middle of the twelve months that end in each. The pattern
    only spreads births within a group.
    """
    groups = zip(*(np.split(each, age_starts[1:], axis=-1) for each in (women, age_pattern)), strict=True)
    return twelve_month_sums(births) * np.array([tfr_per_birth(*group) for group in groups])


def year_of_births(births: ArrayLike, provisional: ArrayLike | None = None) -> YearOfBirths:
    final = np.asarray(births, dtype=float)
    early = np.full_like(final, np.nan) if provisional is None else np.asarray(provisional, dtype=float)
    if final.shape[1:] != (MONTHS,) or early.shape != final.shape:
        raise ValueError("births and provisional must each have a row of twelve months for every year.")
    if any(((each <= 0) | np.isinf(each)).any() for each in (final, early)):
        raise ValueError("A month's births must be above 0, or NaN where they are not known.")
    is_final = np.isfinite(final[-1])
    is_known = is_final | np.isfinite(early[-1])
    if not is_known.any() or not np.isfinite(np.fmax(final, early)[:-1]).all(axis=1).any():
        raise ValueError("births must have a complete earlier year, and at least one month of the last.")

    errors = []
    for year in range(RATIO_YEARS, len(final) - 1):
        if np.isfinite(final[year - RATIO_YEARS : year + 1]).all():
            then, early_then = final[: year + 1].copy(), early[: year + 1].copy()
            early_then[-1, ~is_known] = np.nan
            # Where no provisional count was kept, the final one stands in for it.
            then[-1, ~is_known | (~is_final & np.isfinite(early_then[-1]))] = np.nan
            errors.append(_filled(then, early_then).sum() / final[year].sum() - 1)
    return YearOfBirths(_filled(final, early), int(np.flatnonzero(is_known)[-1]) + 1, np.array(errors))


def _filled(final: Array, provisional: Array) -> Array:
    """The last year's twelve months."""
    ratios = [each[np.isfinite(each)][-RATIO_YEARS:] for each in (final / provisional)[:-1].T]
    births = np.where(np.isnan(final), provisional * [each.mean() if each.size else 1 for each in ratios], final)
    earlier = births[:-1][np.isfinite(births[:-1]).all(axis=1)][-RATIO_YEARS:]
    last = np.flatnonzero(np.isfinite(births[-1]))[-1]
    return np.where(np.isnan(births[-1]), births[-1, last] * (earlier / earlier[:, [last]]).mean(axis=0), births[-1])
