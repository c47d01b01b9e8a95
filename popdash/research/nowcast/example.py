"""Monthly births that look like a dataset's, for the example. None of them was ever counted."""

from functools import lru_cache

import numpy as np

from popdash.datasets.dataset import Dataset
from popdash.demography.graduation import regroup
from popdash.research.nowcast.reader import MonthlyBirths
from popdash.trends.mothers import mothers

YEARS, MONTHS_KNOWN = 12, 10
_AGE_STARTS = np.array([0, 20, 25, 30, 35, 40])
_ORDERS = {"1": 0.46, "2": 0.36, "3+": 0.18}


@lru_cache(maxsize=16)
def made_up_births(dataset: Dataset) -> MonthlyBirths:
    """The dataset's own births with a season, some noise, and a recent fall, up to its first projected year."""
    source, first_year = mothers(dataset), dataset.base_year + 2 - YEARS
    moments = first_year + (np.arange(12 * YEARS) + 0.5) / 12
    near = np.maximum(moments, source.counted_at[0])  # a dataset may have no history
    expected = regroup(source.women(near) * source.age_pattern(near), _AGE_STARTS).T / 12
    season = 1 + 0.04 * np.cos(2 * np.pi * (moments - 0.65))
    noise = 1 + np.random.default_rng(0).normal(0, 0.01, len(moments))
    fall = np.interp(moments, moments[[-48, -1]], [1, 0.93])
    by_age = np.ceil(expected * season * noise * fall)
    by_age[:, MONTHS_KNOWN - 12 :] = np.nan
    final = by_age.sum(axis=0).reshape(-1, 12)
    orders = {order: share * by_age for order, share in _ORDERS.items()}
    return MonthlyBirths(first_year, final, np.full_like(final, np.nan), _AGE_STARTS, by_age, {"order": orders})
