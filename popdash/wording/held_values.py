"""Why a value under the baseline's can raise the population, or one above it lower it."""

from popdash.language import _
from popdash.links.sliders import Slider
from popdash.links.view import View
from popdash.scenarios.comparison import kept_track
from popdash.scenarios.indicators import INDICATORS

TOTAL = INDICATORS["total"]


def why_it_goes_the_other_way(slider: Slider, view: View) -> str:
    """Empty unless a held value moves the last year's population against its own direction."""
    value = slider.chosen_value(view)
    if value is None or slider.is_following(view):
        return ""
    scenario, dataset = view.scenario, view.dataset
    others = [name for name, _text in scenario.moves if name != slider.name]
    alone = kept_track(scenario.without(others)) if others else view.comparison.what_if
    baseline = kept_track(scenario.baseline)
    now, last = slider.baseline_value(view), slider.value_in(baseline, dataset.end_year)
    gap = alone[TOTAL][-1] - baseline[TOTAL][-1]
    values = {"short": dataset.about.comparator_short, "last": slider.write(last), "end": dataset.end_year}
    if (value - now) * gap >= 0:
        return ""
    if gap > 0:
        surprise = _("That is under the {short} figure, yet it ends with more people:", **values)
        why = _("the {short} figure falls to {last} by {end}.") if last < value else _("in other years it is higher.")
    else:
        surprise = _("That is over the {short} figure, yet it ends with fewer people:", **values)
        why = _("the {short} figure rises to {last} by {end}.") if last > value else _("in other years it is lower.")
    return f"{surprise} {why.format(**values)}"
