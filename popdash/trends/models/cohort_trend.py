"""Carrying the parameters of past cohorts on to younger ones, through their changes from cohort to cohort."""

from enum import StrEnum

import numpy as np

from popdash.demography.axes import Array


class Method(StrEnum):
    """From the paper's model to the last fallback."""

    VAR2 = "var2"
    VAR1 = "var1"
    DRIFT = "drift"
    CONSTANT = "constant"


# For a VAR, enough to leave two changes for each coefficient of an equation.
COHORTS_NEEDED = {Method.VAR2: 21, Method.VAR1: 12, Method.DRIFT: 5}
UNSTABLE_ROOT = 0.98
DAMPING = 0.9


def extend(series: Array, steps: int, method: Method, *, guarded: bool) -> Array | None:
    """The next `steps` rows of `series[cohort, parameter]`, or None where the method cannot give them."""
    if len(series) < COHORTS_NEEDED[method]:
        return None
    past = np.diff(series, axis=0)
    changes: Array | None
    if method is Method.DRIFT:
        changes = np.tile(past.mean(axis=0), (steps, 1))
    else:
        changes = _var_forecast(past, steps, lags=2 if method is Method.VAR2 else 1, guarded=guarded)
    if changes is None:
        return None
    if guarded:
        changes = changes * DAMPING ** np.arange(1, steps + 1)[:, None]
    return series[-1] + changes.cumsum(axis=0)


def _var_forecast(past: Array, steps: int, lags: int, *, guarded: bool) -> Array | None:
    from statsmodels.tsa.vector_ar.util import comp_matrix
    from statsmodels.tsa.vector_ar.var_model import VAR

    try:
        fitted = VAR(past).fit(lags)
    except (ValueError, np.linalg.LinAlgError):  # a parameter that never moves, as at a bound
        return None
    if guarded and np.abs(np.linalg.eigvals(comp_matrix(fitted.coefs))).max() >= UNSTABLE_ROOT:
        return None
    return fitted.forecast(past[-lags:], steps)
