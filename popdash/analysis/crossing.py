"""The first year in which an indicator is beyond a value."""

import numpy as np

from popdash.scenarios.indicators import Indicator
from popdash.scenarios.result import Result


def first_year_beyond(result: Result, indicator: Indicator, value: float, *, is_above: bool) -> int | None:
    """From the base year on, and None if the projection ends first. Flows are per year."""
    values = indicator.per_year(result)
    years = result.dataset.years[values > value if is_above else values < value]
    return int(np.min(years)) if years.size else None
