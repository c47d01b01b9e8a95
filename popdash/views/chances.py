"""A fan in sentences."""

from popdash import formats
from popdash.analysis.fan import BANDS, Fan, fan_of
from popdash.language import _
from popdash.scenarios import headlines
from popdash.views.view import View

_ROUNDED_TO = 5


def fan_in(view: View) -> Fan | None:
    """None until it is ready."""
    return fan_of(view.scenario, [view.indicator, view.goal.indicator])


def chance_in_words(view: View) -> str:
    if not (fan := fan_in(view)):
        return _("Simulating…")
    goal = view.goal
    percent = 100 * fan.chance_below(goal.indicator, goal.value, int(view.dataset.years.searchsorted(goal.year)))
    chance = _("about {percent}%", percent=_ROUNDED_TO * round(percent / _ROUNDED_TO))
    if not _ROUNDED_TO <= percent <= 100 - _ROUNDED_TO:
        chance = _("under 5%") if percent < _ROUNDED_TO else _("over 95%")
    return _(
        "{label}: the chance that it is below {value} in {year} is {chance}.",
        label=headlines.label(view.comparison, goal.indicator),
        value=formats.plain(goal.value) + goal.indicator.unit.suffix,
        year=goal.year,
        chance=chance,
    )


def range_in_words(view: View) -> str:
    if not (fan := fan_in(view)):
        return ""
    goal = view.goal
    low, high = map(
        goal.indicator.unit.write,
        fan.edges(goal.indicator)[list(BANDS[80]), view.dataset.years.searchsorted(goal.year)],
    )
    return _("In {year}, four futures in five lie between {low} and {high}.", year=goal.year, low=low, high=high)
