"""Future fertility from its history: log-gamma cohort schedules extended by a VAR (Suga 2015, section 2.2).

As published, the recipe often runs away. Guarded, it bounds the fits, forecasts level and spread in logs, refuses
an unstable VAR, damps the changes, keeps to a plausible range and starts from the last observed rates.
"""

from dataclasses import dataclass

import numpy as np

from popdash.demography.axes import Array, Integers
from popdash.demography.graduation import split_rates
from popdash.trends.models.cohort_rates import AGES, MIDPOINTS, cohort_rates, period_rates
from popdash.trends.models.cohort_trend import COHORTS_NEEDED, Method, extend
from popdash.trends.models.limits import TooLittleHistory
from popdash.trends.models.log_gamma import HIGHEST, LEVEL, LOWEST, SPREAD, fit_schedules, from_logs, schedule, to_logs

__all__ = ["FertilityForecast", "Method", "forecast_fertility"]

# The paper's choices with data to 2013, restated so that they move with the last observed year.
SEEN_FROM_AGE, SEEN_TO_AGE = 17, 38  # a cohort is fitted once it has been followed past its peak
TREND_COHORTS = 25  # born 1948-53 to 1972-77
FORECAST_COHORTS = 18  # to those born 1990-95; all later cohorts repeat that one

# Added to both sides of a ratio of rates, which would otherwise explode at ages with almost no births.
_SMALL_RATE = 0.001


@dataclass(frozen=True)
class FertilityForecast:
    years: Integers  # every calendar year from the first observed one
    rates: Array  # [year, age 0-59]: the fit up to the last observed year (NaN where none), then the forecast
    method: Method
    is_plausible: bool
    was_clipped: bool  # a guarded forecast was stopped at the edge of the plausible range
    cohorts: Integers  # the fitted ones, then the forecast ones; none for CONSTANT
    parameters: Array  # [cohort, 4], before a guarded forecast is joined to the last observed rates

    @property
    def cohort_tfr(self) -> Array:
        return schedule(self.parameters, MIDPOINTS).sum(axis=-1)


def forecast_fertility(
    years: Integers,
    edges: Integers,
    rates: Array,
    until: int,
    *,
    guarded: bool = True,
    first_choice: Method = Method.VAR2,
) -> FertilityForecast:
    """Extend period `rates[year, group]`, per woman between `edges`, to the year `until`.

    Gaps in `years` are bridged, and a year without any births counts as a gap. Methods are tried from
    `first_choice` on, each simpler than the last.
    """
    has_births = rates.sum(axis=-1) > 0
    if not has_births.any():
        raise TooLittleHistory(1)
    all_years = np.arange(years[0], until + 1)
    years, rates = years[has_births], rates[has_births]
    is_future = all_years > years[-1]
    latest = _single_ages(rates[-1], edges)

    cohorts = np.arange(years[0] - SEEN_FROM_AGE, years[-1] - SEEN_TO_AGE + 1)
    if len(cohorts) < COHORTS_NEEDED[Method.DRIFT]:
        return _constant(all_years, is_future, latest)
    fitted = fit_schedules(cohort_rates(years, edges, rates, cohorts), MIDPOINTS, bounded=guarded)
    cohorts = np.arange(cohorts[0], cohorts[-1] + FORECAST_COHORTS + 1)

    for method in list(COHORTS_NEEDED)[list(Method).index(first_choice) :]:
        younger = _younger_cohorts(fitted[-TREND_COHORTS:], method, guarded=guarded)
        if younger is None:
            continue
        parameters = np.vstack([fitted, np.clip(younger, LOWEST, HIGHEST) if guarded else younger])
        schedules = schedule(parameters, MIDPOINTS)
        modelled = period_rates(cohorts, schedules, all_years)
        future = modelled[is_future]
        if guarded:
            future = latest * (future + _SMALL_RATE) / (period_rates(cohorts, schedules, years[-1:]) + _SMALL_RATE)
        tfr = future.sum(axis=-1)
        if not np.all(np.isfinite(tfr) & (tfr > 0)):
            continue
        # What has just been observed is plausible, however extreme.
        allowed_tfr = np.clip(tfr, min(LOWEST[LEVEL], latest.sum()), max(HIGHEST[LEVEL], latest.sum()))
        strays = bool(np.any(tfr != allowed_tfr) or np.any((younger < LOWEST) | (younger > HIGHEST)))
        modelled[all_years[:, None] - AGES < cohorts[0]] = np.nan
        modelled[is_future] = future * (allowed_tfr / tfr)[:, None] if guarded else future
        return FertilityForecast(
            all_years,
            modelled,
            method,
            is_plausible=guarded or not strays,
            was_clipped=guarded and strays,
            cohorts=cohorts,
            parameters=parameters,
        )
    return _constant(all_years, is_future, latest)


def _younger_cohorts(fitted: Array, method: Method, *, guarded: bool) -> Array | None:
    """The parameters of the cohorts too young to fit, or None where the method gives no schedule at all."""
    path = extend(to_logs(fitted) if guarded else fitted, FORECAST_COHORTS, method, guarded=guarded)
    if path is None or not np.all(np.abs(path) < 500):  # far beyond any meaning, and close to overflow
        return None
    younger = from_logs(path) if guarded else path
    return younger if np.all(younger[:, [LEVEL, SPREAD]] > 0) else None


def _single_ages(rates: Array, edges: Integers) -> Array:
    by_age = np.zeros(max(len(AGES), edges[-1]))
    by_age[edges[0] : edges[-1]] = split_rates(rates, edges)
    return by_age[AGES]


def _constant(years: Integers, is_future: np.ndarray, latest: Array) -> FertilityForecast:
    return FertilityForecast(
        years,
        np.where(is_future[:, None], latest, np.nan),
        Method.CONSTANT,
        is_plausible=True,
        was_clipped=False,
        cohorts=np.arange(0),
        parameters=np.empty((0, 4)),
    )
