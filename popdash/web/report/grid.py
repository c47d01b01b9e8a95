"""The values at which a standalone report's sliders stop."""

from dataclasses import dataclass

from popdash.formats import round_step
from popdash.links.sliders import Slider
from popdash.links.view import View
from popdash.scenarios.levers import LEVERS
from popdash.scenarios.scenario import Scenario


@dataclass(frozen=True)
class Stop:
    value: float
    levers: tuple[tuple[str, str], ...]
    """Every lever of the slider's part; none for the baseline."""


def stops(view: View, slider: Slider, count: int) -> tuple[list[Stop], int]:
    """Rising, and where the view's own is. They hold the baseline, the view's own levers, and round values nearby."""

    def levers(scenario: Scenario) -> tuple[tuple[str, str], ...]:
        return tuple(pair for pair in scenario.pairs if LEVERS[pair[0]].part is slider.lever.part)

    baseline = Stop(slider.baseline_value(view), ())
    own = Stop(slider.value_in(view.comparison.what_if, slider.target_year(view)), levers(view.scenario))
    chosen = [baseline, own] if own.levers else [baseline]
    span = slider.span(view)
    step = round_step(span.high - span.low, 12)
    multiples = range(int(span.low // step), int(span.high // step) + 1)
    centre = (baseline.value + own.value) / 2
    for value in sorted((round(step * multiple, 6) for multiple in multiples), key=lambda value: abs(value - centre)):
        if len(chosen) < count and value >= span.low and all(abs(value - stop.value) > step / 3 for stop in chosen):
            chosen.append(Stop(value, levers(slider.set_to(view, value).scenario)))
    start = chosen[bool(own.levers)]
    chosen.sort(key=lambda stop: stop.value)
    return chosen, chosen.index(start)
