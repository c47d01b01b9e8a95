"""A life table for a chain of states, in which the only move is to the next one (Suga, equations 3 to 8)."""

import numpy as np

from popdash.demography.axes import Array

HIGHEST_HAZARD = 2.0
"""At this rate nobody stays for a whole year. Above it, the chance of staying would be negative."""


def occupancy(radix: Array, hazards: Array) -> Array:
    """Shares at each exact age, `[..., age + 1, state]`.

    They start at `radix[..., state]`, and leave each state but the last at the yearly `hazards[..., age, state - 1]`.
    """
    if not ((hazards >= 0) & (hazards <= HIGHEST_HAZARD)).all():
        raise ValueError(f"A hazard must be from 0 to {HIGHEST_HAZARD}.")
    *batch, ages, steps = hazards.shape
    half = np.concatenate([hazards, np.zeros((*batch, ages, 1))], axis=-1) / 2
    staying = (1 - half) / (1 + half)
    shares = np.empty((*batch, ages + 1, steps + 1))
    shares[..., 0, :] = radix
    arriving = np.zeros((*batch, ages))
    for state in range(steps + 1):
        share, kept = shares[..., state], arriving / (1 + half[..., state])
        for age in range(ages):
            share[..., age + 1] = share[..., age] * staying[..., age, state] + kept[..., age]
        arriving = half[..., state] * (share[..., :-1] + share[..., 1:])
    return shares


def moves(shares: Array, hazards: Array) -> Array:
    """Events per person in each year of age, `[..., age, state - 1]`."""
    return hazards * (shares[..., :-1, :-1] + shares[..., 1:, :-1]) / 2
