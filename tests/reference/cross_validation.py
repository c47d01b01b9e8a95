"""Choosing the ranges' constants on some countries, and judging the ranges on the others."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np

from popdash.analysis.fan import BANDS, QUANTILES, TRAJECTORIES, simulate
from popdash.analysis.trajectories import Trajectories
from popdash.datasets.dataset import Dataset
from popdash.scenarios.indicators import INDICATORS
from popdash.scenarios.plan import Plan
from popdash.scenarios.result import run_plan
from popdash.trends.models.spread import Calibration
from popdash.trends.past_errors import spread_of
from tests.reference.backtests import OUTCOME_YEAR

FOLDS, SEED = 5, 1
JUDGED = [INDICATORS[name] for name in ("total", "support_ratio", "tfr", "e0")]
CLAIMED = np.array(list(BANDS)) / 100
FACTORS = list(product((1.0, 1.2, 1.4, 1.6), (1.0, 1.25, 1.5)))
"""Candidates for the rates and for migration."""
BASE_ERRORS = list(product((0.01, 0.02, 0.03, 0.04, 0.05), (0.06, 0.09, 0.12, 0.15, 0.18)))
_USUAL = np.array([1, 1, 0.01, 0.01])
"""The size at which each constant's effect is measured."""


@dataclass(frozen=True)
class Trial:
    """One forecast of one country."""

    forecast: Dataset
    today: Dataset
    is_base_revised: bool
    """A forecast that starts from today's estimate of its base is allowed no error there."""

    @cached_property
    def outcomes(self):
        pasts = [each.past(self.today, Plan.baseline(self.today).ages) for each in JUDGED]
        return np.array([past.values[past.years == OUTCOME_YEAR].item() for past in pasts])

    def spread(self, calibration):
        spread = spread_of(self.forecast, calibration)
        return spread if self.is_base_revised else replace(spread, base_total=0, base_old=0)

    def held(self, calibration):
        """`[band, indicator]`: whether the range that a user would have seen held the outcome."""
        fan = simulate(Plan.baseline(self.forecast), self.spread(calibration), JUDGED)
        return _between(np.array([fan.edges(each)[:, -1] for each in JUDGED]).T, self.outcomes)

    @cached_property
    def _linear(self):
        """In logs, against the forecast: the outcomes, and the effects `[constant, indicator, trajectory]`."""
        centre = run_plan(Plan.baseline(self.forecast))
        expected, effects = _last_logs(centre), np.zeros((len(_USUAL), len(JUDGED), TRAJECTORIES))
        for constant in range(len(_USUAL) if self.is_base_revised else 2):
            alone = Calibration(*_USUAL * np.eye(len(_USUAL))[constant])
            trajectories = Trajectories(centre, self.spread(alone), TRAJECTORIES)
            for first in range(0, centre.assumptions.steps, 5):
                run = trajectories.advance(slice(None), slice(first, first + 5))
            effects[constant] = (_last_logs(run) - expected[:, None]) / _USUAL[constant]
        return np.log(self.outcomes) - expected, effects

    def misses(self, candidates):
        """`[quantile, candidate, indicator]`: each edge less the outcome, in logs.

        Effects nearly add up, which saves simulating every candidate.
        """
        outcomes, effects = self._linear
        return np.quantile(np.tensordot(candidates, effects, 1), QUANTILES, axis=-1) - outcomes


def _last_logs(result):
    return np.log([each.per_year(result)[..., -1] for each in JUDGED])


def _between(edges, outcomes):
    return np.array([(edges[lower] <= outcomes) & (outcomes <= edges[upper]) for lower, upper in BANDS.values()])


def chosen(backtests, countries):
    """The two factors come from forecasts whose base is exact; with those, the base's errors come from the others."""
    trials = [each[country] for each in backtests.values() for country in sorted(countries) if country in each]

    # The factors whose ranges come nearest to holding what they claim.
    candidates = [(*factors, 0, 0) for factors in FACTORS]
    coverage = np.mean([_between(each.misses(candidates), 0) for each in trials if not each.is_base_revised], axis=0)
    factors = FACTORS[np.argmin(((coverage.T - CLAIMED) ** 2 / (CLAIMED * (1 - CLAIMED))).sum(axis=(0, 2)))]

    # Coverage hardly tells these candidates apart, so they are ranked by quantile loss, which also counts width.
    candidates = [(*factors, *errors) for errors in BASE_ERRORS]
    misses = np.array([each.misses(candidates) for each in trials if each.is_base_revised])
    loss = misses * ((misses > 0) - np.array(QUANTILES)[:, None, None])
    return Calibration(*candidates[np.argmin(loss.sum(axis=(0, 1, 3)))])


def held_out(backtests, countries):
    """By backtest and country, `[band, indicator]`: each country is judged with constants chosen without it."""
    held = {name: {} for name in backtests}
    for fold in np.array_split(np.random.RandomState(SEED).permutation(sorted(countries)), FOLDS):
        calibration = chosen(backtests, set(countries) - set(fold))
        print(f"Without {len(fold)} countries: {calibration}")
        for name, trials in backtests.items():
            held[name] |= {each: trials[each].held(calibration) for each in fold.tolist() if each in trials}
    return held
