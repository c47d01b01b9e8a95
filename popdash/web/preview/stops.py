"""Finished assumptions at a few positions of a slider, between which the browser interpolates."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from popdash.charts.figure import Json
from popdash.datasets.dataset import Dataset
from popdash.demography.axes import Array
from popdash.errors import InputError
from popdash.links.sliders import Slider, Span
from popdash.links.view import View
from popdash.scenarios.scenario import Scenario

Arrays = dict[str, Array]
"""Each is `[step, cell]`, in a form that a slider changes smoothly."""

_STOP_COUNTS = (2, 7, 11, 15)
"""Births and migrants are linear in their sliders. Log hazards take a polynomial."""
_TRIED_AT = (0.04, 0.59, 0.96)
"""As shares of the slider's length. None is near a stop."""
_UNITS_OFF = 2
_TELLING_HAZARD = 0.02
"""Below it, so few die that a hazard may be further off."""


def arrays_of(scenario: Scenario) -> Arrays:
    now = scenario.plan.assumptions
    by_rate = now.rate_migration
    arrays = {
        "fertility": now.fertility,
        "logHazards": np.log(-np.log(np.clip(now.survival, 1e-12, 1 - 1e-12))),
        "migrants": now.migrants,
        "rates": by_rate.rates if by_rate else np.zeros_like(now.migrants),
        "rateTotals": by_rate.total if by_rate else np.zeros(now.steps),
    }
    return {name: values.reshape(now.steps, -1) for name, values in arrays.items()}


def units_of(dataset: Dataset) -> dict[str, float]:
    """How finely each array is sent."""
    people = 1e-9 * dataset.base_total
    return {"fertility": 1e-6, "logHazards": 1e-4, "migrants": people, "rates": 1e-7, "rateTotals": people}


def differing(first: Arrays, second: Arrays, dataset: Dataset) -> list[str]:
    units, errors = units_of(dataset), {name: np.abs(first[name] - values) for name, values in second.items()}
    errors["logHazards"] *= np.minimum(np.exp(second["logHazards"]) / _TELLING_HAZARD, 1)
    return [name for name, error in errors.items() if error.max() > _UNITS_OFF * units[name]]


def packed(arrays: Mapping[str, Array], dataset: Dataset) -> Json:
    """Whole numbers, as differences along both axes, which compress well. Rounding keeps each step's sum."""
    found = {}
    for name, values in arrays.items():
        unit = units_of(dataset)[name]
        whole = np.diff(np.rint(values.cumsum(axis=1) / unit).astype(np.int64), prepend=0)
        changes = np.diff(np.diff(whole, axis=0, prepend=0), prepend=0).ravel()
        found[name] = {"unit": unit, "cells": values.shape[1], "changes": changes if changes.any() else []}
    return found


def packed_change(scenario: Scenario, names: Iterable[str]) -> Json:
    """From the baseline."""
    ours, theirs = arrays_of(scenario), _baseline_arrays(scenario.baseline)
    return packed({name: ours[name] - theirs[name] for name in names}, scenario.dataset)


@lru_cache(maxsize=4)
def _baseline_arrays(baseline: Scenario) -> Arrays:
    return arrays_of(baseline)


@dataclass(frozen=True)
class Stops:
    positions: list[float]
    views: list[View]
    sample: tuple[float, View]
    """A position between the stops, with so many decimals that no other number in a sentence is like it."""


def stops_of(slider: Slider, view: View, span: Span) -> Stops | None:
    """None where no polynomial fits, as when a path runs into its limit."""

    def at(shares: Iterable[float]) -> tuple[list[float], list[View]]:
        positions = [round(span.low + share * (span.high - span.low), 6) for share in shares]
        # On the mark the lever is dropped, which is no part of the curve.
        positions = [position + 1e-6 * (position == slider.mark(view)) for position in positions]
        return positions, [slider.slide(view, position).checked() for position in positions]

    try:
        tried, tried_views = at(share + np.pi * 1e-4 for share in _TRIED_AT)
        for count in _STOP_COUNTS:
            positions, views = at(((1 - np.cos(np.linspace(0, np.pi, count))) / 2).tolist())
            arrays = [arrays_of(each.scenario) for each in views]
            if not any(
                differing(_between(positions, arrays, position), arrays_of(there.scenario), view.dataset)
                for position, there in zip(tried, tried_views, strict=True)
            ):
                return Stops(positions, views, (tried[1], tried_views[1]))
    except InputError:
        pass  # an end of the slider is impossible for this dataset
    return None


def _between(positions: Sequence[float], arrays: Sequence[Arrays], position: float) -> Arrays:
    """Lagrange's polynomial through the stops."""
    weights = [
        math.prod((position - other) / (stop - other) for other in positions if other != stop) for stop in positions
    ]
    return {name: np.tensordot(weights, [each[name] for each in arrays], 1) for name in arrays[0]}
