"""Moving death rates until they give a chosen life expectancy."""

import numpy as np

from popdash.demography.axes import Array
from popdash.demography.life_table import years_lived

TOLERANCE_YEARS = 1e-4
_MOST_ITERATIONS = 40
_LEAST_HAZARD = 1e-12
_MOST_HAZARD = 50.0


class UnreachableLifeExpectancy(ValueError):
    """No move along the pattern of decline gives the target."""


def hazard_of(survival: Array) -> Array:
    """The cumulative hazard over a step, kept above zero so that it has a logarithm."""
    return np.maximum(-np.log(np.maximum(survival, np.exp(-_MOST_HAZARD))), _LEAST_HAZARD)


def pattern_of_decline(survival: Array) -> Array:
    """How fast each `[sex, age]` improves over `survival[step, sex, age]`, relative to the mean.

    One factor for all ages would give far too much of a gain in life expectancy to the very old.
    Every age keeps at least a quarter of the mean, so that every target can be reached.
    """
    decline = np.log(hazard_of(survival[0]) / hazard_of(survival[-1]))
    mean = decline.mean(axis=-1, keepdims=True)
    improves = mean > 1e-6
    return np.where(improves, np.maximum(decline / np.where(improves, mean, 1), 0.25), 1)


def meet_life_expectancy(survival: Array, pattern: Array, target: Array, width: int) -> Array:
    """Survival whose hazards are `hazard * exp(-k * pattern)`, with k found to give `target[..., step, sex]`.

    Newton's method runs on all steps and sexes at once.
    """
    hazard = hazard_of(survival)
    k = np.zeros_like(target)
    for _ in range(_MOST_ITERATIONS):
        moved_hazard = hazard * np.exp(-k[..., None] * pattern)
        moved = np.exp(-moved_hazard)
        lived = years_lived(moved, width)
        error = target - lived.sum(axis=-1)
        if np.abs(error).max() < TOLERANCE_YEARS:
            return moved
        relief = moved_hazard * pattern
        relief[..., -1] /= 1 - moved[..., -1]  # the open group meets its hazard again in every step
        slope = np.einsum("...a,...a->...", lived, relief.cumsum(axis=-1))
        k = k + np.clip(error / slope, -1, 1)  # a full step overshoots where the curve is still flat
    raise UnreachableLifeExpectancy
