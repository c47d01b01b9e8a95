"""What goes with everything that leaves the page."""

from popdash.charts.figure import Chart
from popdash.language import _
from popdash.scenarios.wording import assumptions_in_words, caveat, source_line
from popdash.views.view import View


def assumption_lines(view: View) -> list[str]:
    """One line for the scenario on the sliders, and one for each that is pinned."""
    comparator = view.dataset.about.comparator
    labelled = [(_("Assumptions"), view.scenario)]
    labelled += [(_("Scenario “{name}”", name=name), scenario) for name, scenario in view.pinned.items()]
    lines = []
    for label, scenario in labelled:
        words = _("; ").join(assumptions_in_words(scenario)) or _("as in the {comparator}", comparator=comparator)
        lines.append(_("{label}: {value}.", label=label, value=words))
    return lines


def chart_notes(chart: Chart, view: View) -> list[str]:
    return [*chart.notes, *([] if chart.stands_alone else footnotes(view))]


def footnotes(view: View) -> list[str]:
    is_what_if = bool(view.scenario.moved_parts or view.pins)
    return [
        caveat(view.dataset.about, is_what_if=is_what_if),
        *assumption_lines(view),
        *view.comparison.what_if.result.notes,
        source_line(view.dataset.about),
    ]
