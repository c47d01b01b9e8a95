"""The generalised log-gamma schedule of fertility by age (Suga 2015, equation 3), and its fit.

`parameters[..., 4]` are the paper's C, u, b and lambda: the cohort's TFR, the age at its peak, the spread
around that age, and the skew (negative for a long tail of late births).
"""

import numpy as np
from scipy.special import gammaln

from popdash.demography.axes import Array

LEVEL, PEAK, SPREAD, SKEW = range(4)

# The plausible range: wide enough for any national population, so leaving it points to a failed fit or forecast.
LOWEST = np.array([0.5, 15.0, 2.0, -1.5])
HIGHEST = np.array([10.0, 40.0, 12.0, 1.0])

_MOST_STEPS = 200
_NUDGE = 1e-6


def schedule(parameters: Array, ages: Array) -> Array:
    """Births per woman per year at the exact `ages`, as `[..., age]`."""
    level, peak, spread, skew = np.moveaxis(parameters, -1, 0)[..., None]
    return level / spread * np.exp(_log_density((ages - peak) / spread, skew))


def _log_density(z: Array, skew: Array) -> Array:
    """Equation 3 in logs. Its terms cancel as the skew nears zero, so series around the normal take over there."""
    is_slight = np.abs(skew) < 1e-3
    safe = np.where(is_slight, 1.0, skew)
    shape = safe**-2
    at_peak = np.where(
        is_slight, -np.log(2 * np.pi) / 2 - skew**2 / 12, (shape - 0.5) * np.log(shape) - shape - gammaln(shape)
    )
    bent = np.minimum(skew * z, 100)  # the density is zero long before `exp` overflows
    fall = np.where(is_slight, z**2 / 2 * (1 + bent / 3 + bent**2 / 12), shape * (np.expm1(bent) - bent))
    return at_peak - fall


def to_logs(parameters: Array) -> Array:
    """Level and spread in logs, so that no step can make them negative."""
    logs = parameters.copy()
    logs[..., [LEVEL, SPREAD]] = np.log(parameters[..., [LEVEL, SPREAD]])
    return logs


def from_logs(logs: Array) -> Array:
    parameters = logs.copy()
    parameters[..., [LEVEL, SPREAD]] = np.exp(logs[..., [LEVEL, SPREAD]])
    return parameters


def fit_schedules(rates: Array, ages: Array, *, bounded: bool) -> Array:
    """The least-squares `parameters[cohort, 4]` of `rates[cohort, age]`, which are NaN where not observed.

    Levenberg-Marquardt on all cohorts at once: scipy's solvers take one at a time, too slow to wait for.
    """
    is_seen, seen = np.isfinite(rates), np.nan_to_num(rates)
    low, high = (to_logs(LOWEST), to_logs(HIGHEST)) if bounded else (np.full(4, -np.inf), np.full(4, np.inf))

    def misses(logs: Array) -> Array:
        return np.where(is_seen, schedule(from_logs(logs), ages) - seen, 0)

    logs = to_logs(_first_guess(seen, ages))
    caution = np.full(len(rates), 1e-2)
    nudges = _NUDGE * np.eye(4)[:, None]
    for _ in range(_MOST_STEPS):
        miss = misses(logs)
        slopes = np.moveaxis(misses(logs + nudges) - misses(logs - nudges), 0, 1) / (2 * _NUDGE)
        uphill = (slopes @ miss[..., None])[..., 0]
        # A parameter pressed against its bound sits the step out, or it would bend the others' steps.
        is_free = ~((logs <= low) & (uphill > 0) | (logs >= high) & (uphill < 0))
        step = _damped_step(slopes * is_free[..., None], uphill * is_free, caution)
        if np.abs(step).max() < 1e-7:
            break
        trial = np.clip(logs + step, low, high)
        is_better = (misses(trial) ** 2).sum(axis=-1) < (miss**2).sum(axis=-1)
        logs = np.where(is_better[:, None], trial, logs)
        caution = np.clip(np.where(is_better, caution / 5, caution * 10), 1e-9, 1e12)
    return from_logs(logs)


def _first_guess(rates: Array, ages: Array) -> Array:
    total = np.maximum(rates.sum(axis=-1), 1e-9)
    usual = np.ones_like(total)
    return np.clip(np.column_stack([total, rates @ ages / total, 5 * usual, -0.2 * usual]), LOWEST, HIGHEST)


def _damped_step(slopes: Array, uphill: Array, caution: Array) -> Array:
    curvature = slopes @ slopes.mT
    damping = caution[:, None, None] * np.eye(4) * (curvature + 1e-12)
    step = -np.linalg.solve(curvature + damping, uphill[..., None])[..., 0]
    # At most one unit at a time, so that an unbounded fit cannot overflow.
    return step / np.maximum(np.abs(step).max(axis=-1, keepdims=True), 1)
