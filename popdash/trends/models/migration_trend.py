"""Net migration rates by cohort, and their extension (Suga 2015, section 2.4)."""

import warnings

import numpy as np

from popdash.demography.axes import Array, Integers
from popdash.demography.projection import cohorts_by_closing_age
from popdash.trends.models.limits import TooLittleHistory

WINDOW_YEARS = 5
FIRST_AGE_WITHOUT_MIGRATION = 50
"""From here on a residual is mostly an error in the death rates."""
LEAST_WINDOWS, LEAST_WINDOWS_FOR_ARIMA = 2, 15
_KEPT_PER_WINDOW = 0.5


def residual_rates(opening: Array, closing: Array, newborn: Array, survival: Array) -> tuple[Array, Array]:
    """What survival does not explain, per person at a window's start, `[..., sex, closing group]`; and those people."""
    cohorts = cohorts_by_closing_age(opening, newborn)
    return (closing - cohorts * survival) / np.maximum(cohorts, 1), cohorts


def has_yearly_windows(years: Integers) -> bool:
    return len(years) >= LEAST_WINDOWS_FOR_ARIMA and np.median(np.diff(years)) == 1


def extend_rates(years: Integers, rates: Array, until: int) -> Array:
    """The fit and the forecast for windows that end in each year from `years[0]` to `until`.

    With yearly windows each sex and age follows ARIMA(1,0,1). With fewer, it returns to its mean by halves.
    """
    if len(years) < LEAST_WINDOWS:
        raise TooLittleHistory(LEAST_WINDOWS + 1)
    extended = np.zeros((until - years[0] + 1, *rates.shape[1:]))
    extend = _arima if has_yearly_windows(years) else _towards_the_mean
    for sex, group in np.ndindex(2, FIRST_AGE_WITHOUT_MIGRATION // WINDOW_YEARS):
        extended[:, sex, group] = extend(years - years[0], rates[:, sex, group], len(extended))
    return extended


def _towards_the_mean(times: Integers, rates: Array, length: int) -> Array:
    time = np.arange(length)
    last = np.maximum(np.searchsorted(times, time) - 1, 0)
    return rates.mean() + (rates[last] - rates.mean()) * _KEPT_PER_WINDOW ** ((time - times[last]) / WINDOW_YEARS)


def _arima(times: Integers, rates: Array, length: int) -> Array:
    from statsmodels.tsa.arima.model import ARIMA

    if (scale := rates.std()) < 1e-9:
        return np.full(length, rates.mean())
    series = np.full(times[-1] + 1, np.nan)  # a year that is left out is a missing observation
    series[times] = rates / scale
    with warnings.catch_warnings(action="ignore"):
        try:
            fitted = ARIMA(series, order=(1, 0, 1), trend="c").fit(cov_type="none")
        except np.linalg.LinAlgError:
            return _towards_the_mean(times, rates, length)
        return scale * fitted.predict(0, length - 1)
