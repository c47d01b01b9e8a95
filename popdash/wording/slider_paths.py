"""The line under a slider, which says what its value does after the target year."""

from popdash.language import _
from popdash.links.sliders import Slider
from popdash.links.view import View
from popdash.scenarios.settings import Keyword, Level, Path, Replacement


def what_follows(slider: Slider, view: View) -> str:
    dataset, what_if = view.dataset, view.comparison.what_if
    then, last = (slider.value_in(what_if, year) for year in (slider.target_year(view), dataset.end_year))
    values = {"last": slider.write(last), "end": dataset.end_year}
    match view.scenario.get(slider.name):
        case Keyword.NONE:
            return _("Nobody arrives or leaves, in any year")
        case Keyword.CONSTANT:
            return _("Stays at its starting level until {end}", **values)
        case Replacement():
            return _("Then stays at the level that replaces each generation")
        case Level():
            return _("From the start, and stays there until {end}", **values)
        case Path(points, follow):
            after = _after_the_path(slider, view, follow, then, last).format(**values)
            return after if len(points) == 1 else _("A path of {count} points. {after}", count=len(points), after=after)
        case _ if slider.lever.part in view.scenario.moved_parts:
            return _("With your other assumptions, {last} in {end}", **values)
        case _:
            return _("Then as projected, to {last} in {end}", **values)


def _after_the_path(slider: Slider, view: View, follows: bool, then: float, last: float) -> str:
    if slider.target_year(view) == view.dataset.end_year:
        return _("The projection ends in {end}")
    if not follows:
        return _("Then stays there until {end}")
    if slider.write(last) == slider.write(then):
        return _("Then moves with the trend, to {last} in {end}")
    if last > then:
        return _("Then rises with the trend, to {last} in {end}")
    return _("Then falls with the trend, to {last} in {end}")
