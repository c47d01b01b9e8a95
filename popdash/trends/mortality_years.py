"""The years whose death rates a model is fitted to, unless the user names others."""

import numpy as np

from popdash.datasets.dataset import PANDEMIC_YEARS, Series
from popdash.trends.models.lee_carter import YEARS_NEEDED

USUAL_YEARS = 45
_DISASTER_YEARS_LOST = 5


def ordinary_years(e0: Series, base_year: int) -> np.ndarray:
    """Recent years, without the pandemic and without a disaster, as long as that leaves enough to fit.

    A forecast starts from the last year's rates, so it would carry that year's excess of deaths on for ever.
    """
    is_recent, is_disaster = e0.years >= base_year - USUAL_YEARS, np.zeros(len(e0.years), dtype=bool)
    is_disaster[1:-1] = e0.values[1:-1] < np.minimum(e0.values[:-2], e0.values[2:]) - _DISASTER_YEARS_LOST
    is_ordinary = is_recent & ~is_disaster & ~np.isin(e0.years, PANDEMIC_YEARS)
    return is_ordinary if is_ordinary.sum() >= YEARS_NEEDED else is_recent
