"""How far simple forecasts have missed, and random paths that miss by as much."""

from dataclasses import dataclass

import numpy as np

from popdash.demography.axes import Array, Integers

# Pooled over the 187 bundled histories; tests/models/test_spread.py derives them again.
TFR_ATTRACTOR, TFR_GAP_KEPT = 0.43, 0.9926
POOLED_FERTILITY, POOLED_MORTALITY, POOLED_MIGRATION = 0.051, 0.048, 0.004
# A five-year mean hides part of the yearly swings.
MIGRATION_MEMORY, MIGRATION_ALLOWANCE, LEAST_MIGRATION = 0.85, 1.25, 0.001
MIGRATION_LEVEL_ERROR = 0.5
"""A mean of a few past windows misses the future's mean too, by about this share of the spread."""
FERTILITY_LEADS, MORTALITY_LEADS = (10, 35), (20, 40)


@dataclass(frozen=True)
class Spread:
    fertility: float
    """The yearly step of a random walk in the log of the TFR."""
    mortality: float
    """The same for a factor on all death rates."""
    migration: float
    """The lasting standard deviation of net migrants per person and year."""


def _pairs(years: Integers, leads: tuple[int, int]) -> tuple[Integers, Integers, Integers]:
    lead = years - years[:, None]
    earlier, later = np.nonzero((lead >= leads[0]) & (lead <= leads[1]))
    return earlier, later, lead[earlier, later]


def expected_tfr(tfr: Array | float, lead: Integers) -> Array:
    """A regression on its level: on average, a high TFR has fallen faster than a low one."""
    return TFR_ATTRACTOR * (tfr / TFR_ATTRACTOR) ** (TFR_GAP_KEPT**lead)


def fertility_errors(years: Integers, tfr: Array) -> Array:
    """Of every forecast that the history can check, each scaled to one year."""
    earlier, later, lead = _pairs(years, FERTILITY_LEADS)
    return np.log(tfr[later] / expected_tfr(tfr[earlier], lead)) / np.sqrt(lead)


def mortality_errors(years: Integers, log_level: Array) -> Array:
    """The same for carrying on the decline seen up to each year."""
    earlier, later, lead = (part[_pairs(years, MORTALITY_LEADS)[0] > 0] for part in _pairs(years, MORTALITY_LEADS))
    seen = years[earlier] - years[0]
    drift = (log_level[earlier] - log_level[0]) / seen
    return ((log_level[later] - log_level[earlier] - drift * lead) / np.sqrt(lead))[seen >= MORTALITY_LEADS[0]]


def blended(errors: Array, pooled: float) -> float:
    """One history has few independent errors, so it counts for half."""
    return float(np.sqrt((np.mean(errors**2) + pooled**2) / 2)) if errors.size else pooled


def migration_spread(rates: Array) -> float:
    """From net migrants per person and year in five-year windows. Countries differ too much to be pooled."""
    return max(MIGRATION_ALLOWANCE * float(rates.std()), LEAST_MIGRATION) if len(rates) >= 3 else POOLED_MIGRATION


def deviations(spread: Spread, count: int, years: int, seed: int) -> Array:
    """`[component, trajectory, year]`. A longer horizon leaves the earlier years as they were."""
    # RandomState's stream is frozen, so a link gives the same fan under every numpy.
    shocks = np.random.RandomState(seed).standard_normal((years + 1, 3, count // 2))
    # In mirrored pairs, so that the middle is the scenario.
    shocks = np.concatenate([shocks, -shocks], axis=-1)
    lasting, shocks = shocks[0, 2], shocks[1:]
    for year in range(years):
        shocks[year, 2] *= np.sqrt(1 - MIGRATION_MEMORY**2)
        if year:
            shocks[year] += shocks[year - 1] * np.array([[1], [1], [MIGRATION_MEMORY]])
    shocks[:, 2] += MIGRATION_LEVEL_ERROR * lasting
    sizes = np.array([[spread.fertility], [spread.mortality], [spread.migration]])
    return np.moveaxis(shocks * sizes, 0, -1)
