"""What a view shows of the models, and of a projection's outcome."""

from dataclasses import dataclass
from functools import lru_cache

from popdash.analysis import outcome
from popdash.datasets.catalogue import load
from popdash.errors import InputError
from popdash.language import _
from popdash.patience import slow
from popdash.scenarios.model_levers import trend_of
from popdash.scenarios.scenario import Scenario
from popdash.trends.catalogue import MODEL_CHOICES, MODELS, Backtest, backtest
from popdash.trends.fits import Trend
from popdash.views.view import View


@dataclass(frozen=True)
class Fit:
    trend: Trend | None
    backtest: Backtest | None = None
    obstacle: str = ""


def chosen_model(view: View) -> tuple[str, str]:
    """Its lever, and its name there. By default it is the first that the scenario uses."""
    if not view["model"]:
        return next(
            ((lever, str(name)) for lever, name in view.scenario.settings if lever in MODELS), ("tfr_model", "trend")
        )
    return MODEL_CHOICES[view["model"]]


def chosen_fit(view: View) -> Fit | None:
    """None while it is being fitted."""
    return _fit(view.scenario.baseline, *chosen_model(view))


@slow(most_kept=24)
def _fit(frame: Scenario, lever: str, name: str) -> Fit:
    plan = frame.plan
    try:
        return Fit(trend_of(plan, lever, name), backtest(plan.dataset, lever, name, plan.fit_years.get(lever)))
    except InputError as reason:
        return Fit(None, obstacle=_("No model can be fitted: {reason}.", reason=reason))


def chosen_outcome(view: View) -> outcome.Outcome:
    return _outcome(view.scenario, load(view["observed"])) if view["observed"] else outcome.example()


def outcome_index(view: View, found: outcome.Outcome) -> int:
    """Of the year whose ages are shown: the last, unless another is chosen."""
    years = found.years.tolist()
    return years.index(int(view["observed_year"])) if view["observed_year"] in map(str, years) else len(years) - 1


_outcome = lru_cache(maxsize=4)(outcome.outcome)
