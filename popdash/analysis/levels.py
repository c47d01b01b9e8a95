"""A level for an indicator to reach: a number, or a multiple of today's such as `0.5x`."""

import math

from popdash.errors import InputError
from popdash.language import _
from popdash.scenarios import grammar
from popdash.scenarios.comparison import kept_track
from popdash.scenarios.indicators import Indicator
from popdash.scenarios.scenario import Scenario

VALUE_LIMITS = (-1e18, 1e18)
_MULTIPLE_LIMITS = (-1000, 1000)


def multiple_in(text: str) -> float | None:
    number, times = text.strip()[:-1], text.strip()[-1:]
    return grammar.number(number, _MULTIPLE_LIMITS) if times in ("x", "X", "×") and number else None


def level_of(text: str, indicator: Indicator, scenario: Scenario) -> float:
    multiple = multiple_in(text)
    return grammar.number(text, VALUE_LIMITS) if multiple is None else multiple * todays_level(indicator, scenario)


def todays_level(indicator: Indicator, scenario: Scenario) -> float:
    """That of the base year. A flow or a rate has none, so the baseline's first step stands in."""
    for value in kept_track(scenario.baseline).projected(indicator)[:2].tolist():
        if not math.isnan(value):
            return value
    raise InputError(_("the indicator has no value today to take a multiple of"))
