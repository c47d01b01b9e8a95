"""Whether an assumption lies within a population's experience."""

from dataclasses import dataclass

import numpy as np

from popdash.scenarios.comparison import history, kept_track
from popdash.scenarios.indicators import Indicator
from popdash.scenarios.scenario import Scenario

# Earlier times are no precedent: India once had a life expectancy of 45.
YEARS_REMEMBERED = 30
PENSION_AGES = (50, 70)


@dataclass(frozen=True)
class Precedent:
    first_year: int
    last_year: int
    low: float
    high: float
    past_years: list[int]
    """Those of the years that are not projected."""


def precedent(scenario: Scenario, indicator: Indicator, until: int) -> Precedent:
    """The range of the recent past, and of the baseline up to the step that holds `until`."""
    dataset, baseline = scenario.dataset, kept_track(scenario.baseline)
    years, values = dataset.years, baseline.projected(indicator)
    if past := history(indicator, dataset, baseline.result.plan.ages):
        years, values = np.append(past.years, years), np.append(past.values, values)
    counts = np.isfinite(values) & (years >= dataset.base_year - YEARS_REMEMBERED) & (years < until + dataset.width)
    years, values = years[counts], values[counts]
    past_years = years[years <= dataset.base_year].tolist()
    return Precedent(int(years[0]), int(years[-1]), float(values.min()), float(values.max()), past_years)
