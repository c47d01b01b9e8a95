"""Splitting a result into parts that add up exactly. Each part is `[time]`, from the base year on."""

from dataclasses import replace
from itertools import combinations
from math import factorial

import numpy as np

from popdash.demography.axes import Array
from popdash.language import N_
from popdash.scenarios.batch import stack
from popdash.scenarios.indicators import Indicator
from popdash.scenarios.levers import Part
from popdash.scenarios.result import run_plan
from popdash.scenarios.scenario import Scenario
from popdash.scenarios.settings import Keyword, Replacement

PART_LABELS = {
    "momentum": N_("Momentum"),
    Part.FERTILITY: N_("Fertility"),
    Part.MORTALITY: N_("Life expectancy"),
    Part.MIGRATION: N_("Migration"),
    Part.PENSION_AGE: N_("Pension age"),
}


def gap_by_lever(scenario: Scenario, indicator: Indicator) -> dict[str, Array]:
    """Shapley values: each part's effect, averaged over every order in which the parts could be moved."""
    moved = scenario.moved_parts
    subsets = [frozenset(subset) for size in range(len(moved) + 1) for subset in combinations(moved, size)]
    result = run_plan(stack([scenario.only(subset).plan for subset in subsets]))
    values = np.broadcast_to(indicator.values(result), (len(subsets), len(scenario.dataset.years)))
    value_of = dict(zip(subsets, values, strict=True))

    parts: dict[str, Array] = dict.fromkeys((Part.FERTILITY, Part.MORTALITY, Part.MIGRATION, *moved), 0 * values[0])
    for part in moved:
        for before in (subset for subset in subsets if part not in subset):
            orders = factorial(len(before)) * factorial(len(moved) - len(before) - 1)
            parts[part] = parts[part] + orders / factorial(len(moved)) * (value_of[before | {part}] - value_of[before])
    return parts


def change_by_cause(scenario: Scenario, indicator: Indicator) -> dict[str, Array]:
    """The change since the base year, as causes are added in turn (Bongaarts and Bulatao 1999).

    Momentum is what the base year's age structure does alone: replacement fertility, frozen mortality, no migration.
    """

    def closed(*parts: Part) -> Scenario:
        return scenario.only(parts).replacing("migration", Keyword.NONE)

    stages = {
        "momentum": closed().replacing("tfr", Replacement(None)).replacing("e0", Keyword.CONSTANT),
        Part.MORTALITY: closed(Part.MORTALITY).replacing("tfr", Replacement(None)),
        Part.FERTILITY: closed(Part.MORTALITY, Part.FERTILITY),
    }
    plans = {name: stage.plan for name, stage in stages.items()}
    plans[Part.MIGRATION] = replace(scenario.plan, pension_age=None)
    if scenario.plan.pension_age is not None:
        plans[Part.PENSION_AGE] = scenario.plan
    values = indicator.values(run_plan(stack(list(plans.values()))))
    return dict(zip(plans, np.diff(values, axis=0, prepend=values[-1, 0]), strict=True))
