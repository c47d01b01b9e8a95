"""Fertility rates by calendar year as rates by birth cohort, and back.

A cohort is named by the calendar year less its age. A five-year cohort goes by its middle age, so the women
aged 15-19 in 1968 (born 1948-53) are the cohort of 1951.
"""

import numpy as np

from popdash.demography.axes import Array, Integers

AGES = np.arange(60)
MIDPOINTS: Array = AGES.astype(np.float64) + 0.5


def cohort_rates(years: Integers, edges: Integers, rates: Array, cohorts: Integers) -> Array:
    """Period `rates[year, group]` as `[cohort, age]`, NaN where not observed (Suga 2015, table 1).

    A cohort that straddles two groups takes from each in proportion. Gaps in `years` are bridged by straight lines.
    """
    widths = np.diff(edges)
    middles = np.append(edges[:-1] + widths / 2, edges[-1] + widths[-1] / 2)
    by_age = np.array([np.interp(MIDPOINTS, middles, np.append(row, 0), left=np.nan) for row in rates])
    return np.column_stack([np.interp(cohorts + age, years, by_age[:, age], left=np.nan, right=np.nan) for age in AGES])


def period_rates(cohorts: Integers, rates: Array, years: Integers) -> Array:
    """Consecutive cohorts' `rates[cohort, age]` as `[year, age]`. The first and last stand in for those beyond."""
    return rates[np.clip(years[:, None] - AGES - cohorts[0], 0, len(cohorts) - 1), AGES]
