"""The crossings that people usually ask about, for one population."""

import math
from functools import lru_cache

import numpy as np

from popdash.analysis.crossing import Crossing
from popdash.analysis.levels import todays_level
from popdash.formats import round_step
from popdash.scenarios.comparison import kept_track
from popdash.scenarios.indicators import INDICATORS
from popdash.scenarios.scenario import Scenario

_OLD_SHARES = (7, 14, 21, 25, 30, 35, 40)
_SUPPORT_RATIOS = (10, 5, 4, 3, 2, 1.5, 1)
_MEDIAN_AGES = (20, 30, 40, 50, 60)


@lru_cache(maxsize=32)
def milestones(baseline: Scenario) -> list[Crossing]:
    """They lie ahead of today's values, and depend on the baseline alone, so the list holds still in a drag."""
    total = INDICATORS["total"]
    totals = kept_track(baseline).projected(total)
    today, grows = float(totals[0]), bool(totals[-1] > totals[0])
    multiple = 2 if grows else 0.5

    def next_ones(name: str, levels: tuple[float, ...], count: int) -> list[Crossing]:
        indicator, rises = INDICATORS[name], levels[-1] > levels[0]
        now = kept_track(baseline).projected(indicator)[0]
        ahead = [level for level in levels if (level > now if rises else level < now)]
        return [Crossing(indicator, rises, level) for level in ahead[:count]]

    return [
        Crossing(total, grows, _next_round_number(today, float(np.ptp(totals)), is_above=grows)),
        Crossing(total, grows, multiple * todays_level(total, baseline), multiple),
        *next_ones("share_old", _OLD_SHARES, 3),
        *next_ones("support_ratio", _SUPPORT_RATIOS, 2),
        *next_ones("median_age", _MEDIAN_AGES, 1),
    ]


def _next_round_number(today: float, swing: float, *, is_above: bool) -> float:
    """Such as 100 million for 123 million: as round as the projection's whole swing allows, and not close to today."""
    step = max(round_step(max(swing, today / 20), 3), 1)
    least = max(today / 100, min(swing, today) / 5)
    return step * (
        math.floor((today + least) / step) + 1 if is_above else max(math.ceil((today - least) / step) - 1, 1)
    )
