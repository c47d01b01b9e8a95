"""Tolerances that many tests share, each with its reason."""

import pytest

from popdash.demography.mortality import TOLERANCE_YEARS

ROUNDING = 1e-12
"""A float has 16 digits. This leaves four of them to long sums, and to processors that add in another order."""


def to_rounding(expected, scale=1, **options):
    """Equal but for float rounding. Where `expected` is a difference of large numbers, `scale` is their size."""
    return pytest.approx(expected, rel=ROUNDING, abs=ROUNDING * scale, **options)


def as_searched(life_expectancy):
    """The search for the death rates that give a life expectancy stops this close to it."""
    return pytest.approx(life_expectancy, abs=TOLERANCE_YEARS)
