"""The range around a scenario, from simulating fertility, mortality and migration together."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from popdash.demography.axes import Array, by_sex
from popdash.demography.migration import PROFILES
from popdash.demography.mortality import hazard_of
from popdash.language import _
from popdash.models.spread import Spread, deviations
from popdash.patience import slow
from popdash.scenarios.indicators import INDICATORS, Indicator, Stock
from popdash.scenarios.migration_levers import DEFAULT_PROFILE
from popdash.scenarios.plan import Plan
from popdash.scenarios.result import Result, run_plan
from popdash.scenarios.scenario import Scenario
from popdash.trends.past_errors import spread_of

TRAJECTORIES = 1000
SEED = 1
QUANTILES = (0.025, 0.1, 0.9, 0.975)
BANDS = {95: (0, 3), 80: (1, 2)}
"""Each range's percent, and its edges among the quantiles."""
OLDEST_LEAVER = 60
_AT_ONCE = 100
_USUAL = tuple(indicator for indicator in INDICATORS.values() if isinstance(indicator, Stock))


@dataclass(frozen=True)
class Fan:
    draws: dict[Indicator, Array]
    """`[trajectory, time]`, from the base year on."""
    pyramids: Array
    """`[quantile, time, sex, age]`."""

    def edges(self, indicator: Indicator) -> Array:
        return _quantiles(self.draws[indicator].T)

    def chance_below(self, indicator: Indicator, value: float, time: int) -> float:
        return float(np.mean(self.draws[indicator][:, time] < value))


def fan_note() -> str:
    return _("The 80% and 95% ranges are popdash’s estimate from past forecast errors, not the office’s.")


def fan_of(scenario: Scenario, indicators: Sequence[Indicator] = ()) -> Fan | None:
    return _fan(scenario, frozenset(indicators) - set(_USUAL))


@slow(most_kept=3)
def _fan(scenario: Scenario, further: frozenset[Indicator]) -> Fan:
    return simulate(scenario.plan, spread_of(scenario.source), [*_USUAL, *further])


def simulate(
    plan: Plan, spread: Spread, indicators: Sequence[Indicator], count: int = TRAJECTORIES, at_once: int = _AT_ONCE
) -> Fan:
    base = plan.dataset.figures.base_population
    draws: dict[Indicator, list[Array]] = {indicator: [] for indicator in indicators}
    people = np.empty((plan.assumptions.steps + 1, *base.shape, count), dtype=np.float32)
    for start, result in zip(range(0, count, at_once), trajectories(plan, spread, count, at_once), strict=True):
        people[..., start : start + at_once] = np.moveaxis(result.projection.population, 0, -1)
        for indicator, parts in draws.items():
            parts.append(np.broadcast_to(indicator.per_year(result), result.projection.population.shape[:2]))
    people.sort(axis=-1)
    return Fan({indicator: np.concatenate(parts) for indicator, parts in draws.items()}, _of_sorted(people))


def trajectories(plan: Plan, spread: Spread, count: int = TRAJECTORIES, at_once: int = _AT_ONCE) -> Iterator[Result]:
    """In batches that fit the processor's cache."""
    now = plan.assumptions
    yearly = deviations(spread, count, now.steps * now.width, SEED)
    fertility, mortality, migration = yearly.reshape(3, count, now.steps, now.width).mean(axis=-1)
    population = run_plan(plan).projection.population
    people = population[:-1].sum(axis=(1, 2))
    # Leavers with the ages of arrivals would soon empty the young cohorts, so they come from all younger ages alike.
    leavers = population[1:] * (plan.dataset.age_starts < OLDEST_LEAVER) + 1e-9
    leavers /= leavers.sum(axis=(1, 2), keepdims=True)
    profile = by_sex(0.5)[:, None] * PROFILES[DEFAULT_PROFILE].shares(now.survival.shape[-1], now.width)
    hazard = hazard_of(now.survival)
    # A trajectory that has lost people, with their children, has fewer left to lose.
    migration = migration * np.exp(np.minimum(2 * now.width * migration.cumsum(axis=-1), 0))
    for start in range(0, count, at_once):
        batch = slice(start, start + at_once)
        extra = (migration[batch] * people * now.width)[..., None, None]
        varied = replace(
            now,
            fertility=now.fertility * np.exp(fertility[batch])[..., None],
            survival=np.exp(hazard * -np.exp(mortality[batch])[..., None, None]),
            migrants=now.migrants + extra * np.where(extra > 0, profile, leavers),
        )
        yield run_plan(replace(plan, assumptions=varied))


def _quantiles(values: Array) -> Array:
    """A ratio whose denominator has died out sorts last, as the largest."""
    return _of_sorted(np.sort(values, axis=-1))


def _of_sorted(values: np.ndarray) -> Array:
    ranks = np.rint(np.array(QUANTILES) * (values.shape[-1] - 1)).astype(int)
    return np.moveaxis(values[..., ranks], -1, 0).astype(float)
