"""A fan in sentences."""

from popdash import formats
from popdash.analysis.fan import BANDS, Fan, fan_of
from popdash.language import _
from popdash.scenarios import headlines
from popdash.scenarios.indicators import PERCENT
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
        value=formats.plain(goal.value) + "%" * (goal.indicator.unit is PERCENT),
        year=goal.year,
        chance=chance,
    )


def range_in_words(view: View) -> list[str]:
    """For each year of the timeline."""
    texts, indicator = [""] * len(view.dataset.timeline), view.goal.indicator
    if fan := fan_in(view):
        pattern, years = (
            _("In {year}, four futures in five lie between {low} and {high}."),
            view.dataset.years[1:].tolist(),
        )
        low, high = (map(indicator.unit.write, edge[1:].tolist()) for edge in fan.edges(indicator)[list(BANDS[80])])
        texts[-len(years) :] = [
            pattern.format(year=year, low=a, high=b) for year, a, b in zip(years, low, high, strict=True)
        ]
    return texts
