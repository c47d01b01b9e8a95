"""The projection and the later counts that a view compares."""

from functools import lru_cache

from popdash.datasets.catalogue import load
from popdash.links.view import View
from popdash.research.outcome import errors


def chosen_outcome(view: View) -> errors.Outcome:
    return _outcome(view.scenario, load(view["observed"])) if view["observed"] else errors.example()


def outcome_index(view: View, found: errors.Outcome) -> int:
    """Of the year whose ages are shown: the last, unless another is chosen."""
    years = found.years.tolist()
    return years.index(int(view["observed_year"])) if view["observed_year"] in map(str, years) else len(years) - 1


_outcome = lru_cache(maxsize=4)(errors.outcome)
