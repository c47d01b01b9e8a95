"""The question that the open tab asks, with the answer that leads the brief."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from popdash.analysis.attribution import why_no_causes
from popdash.analysis.crossing import Crossing
from popdash.analysis.goal_seek import Outcome
from popdash.exports.brief import tables
from popdash.exports.brief.blocks import Table
from popdash.exports.brief.inferred import credited
from popdash.language import _
from popdash.links import goals
from popdash.links.sliders import SLIDERS
from popdash.links.view import View
from popdash.wording import answers, headlines
from popdash.wording.chances import chance_finding
from popdash.wording.crossings import crossing_finding
from popdash.wording.explanations import HOW_TO_READ, explanation
from popdash.wording.findings import Finding, assumptions_finding, finding, spread_finding, subject
from popdash.wording.goals import goal_finding
from popdash.wording.grid import grid_finding
from popdash.wording.milestones import milestones_table
from popdash.wording.variants import sensitivity_finding, variants_finding, variants_table


@dataclass(frozen=True)
class Question:
    view: View
    """At the year and on the indicator that it asks about."""
    finding: Finding
    chart: str
    sentence: str = ""
    """For a chart whose own summary is only a list of its numbers."""
    table: Table | None = None
    cautions: Sequence[str] = ()
    is_what_if: bool = False
    """Even if no slider has moved."""
    solved: tuple[str, str] | None = None
    """The lever whose value is a goal's answer, and that answer as it may be quoted."""


def question_of(view: View) -> Question:
    return _BY_TAB.get(view["tab"], _overview)(view)


def looking_ahead(view: View) -> View:
    """A what-if says nothing about the past, so the usual year stands in for a past one."""
    return view if view.year > view.dataset.base_year else view.choosing("year", "")


def _overview(view: View) -> Question:
    is_chosen = view["indicator"] != "total" and not view["group"]
    return _indicator(view if is_chosen else view.choosing("indicator", subject(view).name))


def _indicator(view: View) -> Question:
    return Question(view, finding(view.comparison, view.indicator), "indicator")


def _compare(view: View) -> Question:
    if not view.pins:
        return _indicator(view)
    return Question(view, spread_finding(view.comparison, view.indicator), "indicator")


def _assumptions(view: View) -> Question:
    view = looking_ahead(view).choosing("indicator", SLIDERS["tfr"].indicator.name)
    return Question(view, assumptions_finding(view.comparison), "indicator")


def _solve(view: View) -> Question:
    """The answer becomes the what-if, so that the rest of the brief says what it entails."""
    goal, solution = view.goal, goals.solve(view, view["solve"])
    line = Crossing(goal.indicator, goal.relation == ">=", goal.value, goal.multiple)
    shown = _asking(view, goal.indicator.name, goal.year).choosing("when", str(line))
    found = goal_finding(view, solution)
    asked = Question(shown, found, "crossing", cautions=answers.cautions(view, solution), is_what_if=True)
    if solution.outcome is not Outcome.MET or answers.is_already_met(view):
        return asked
    answer = solution.dial.lever, answers.rounded_setting(solution)
    return replace(asked, view=shown.showing(solution.scenario), solved=answer)


def _when(view: View) -> Question:
    view = view.choosing("indicator", view.crossing.indicator.name)
    header, rows = milestones_table(replace(view.comparison, pinned={}))
    table = tables.table(_("The usual milestones"), header, rows)
    return Question(view, crossing_finding(view.comparison, view.crossing), "crossing", table=table)


def _grid(view: View) -> Question:
    view = looking_ahead(view)
    return Question(view, grid_finding(view), "grid", table=tables.fertility_by_migration(view), is_what_if=True)


def _range(view: View) -> Question:
    if view.shows_chances:
        shown = _asking(view.choosing("chance", str(view.chance)), view.chance.indicator.name, view.chance.year)
        return Question(shown, chance_finding(view), "chances")
    view = looking_ahead(view)
    if view["range"] == "sensitivity":
        return _sensitivity(view)
    comparison = credited(view.comparison, [view.indicator])
    header, rows = variants_table(view, comparison.about.comparator, sorted({*view.table_years, view.year}))
    table = tables.table(headlines.label(comparison, view.indicator), header, rows)
    return Question(view, variants_finding(view), "variants", table=table, is_what_if=True)


def _sensitivity(view: View) -> Question:
    sentence = _("Each bar shows how far one assumption’s high or low variant moves the result.")
    return Question(view, sensitivity_finding(view), "tornado", sentence, is_what_if=True)


def _explain(view: View) -> Question:
    view = looking_ahead(view)
    if view.topic == "gap" and not view.comparison.is_moved:
        return _sensitivity(view)
    if view.topic == "cause" and why_no_causes(view.indicator, view.comparison.ages):
        return _indicator(view)
    return Question(view, explanation(view), view.topic, _(HOW_TO_READ[view.topic]))


def _asking(view: View, indicator: str, year: int) -> View:
    return view.choosing("indicator", indicator).choosing("year", str(year))


_BY_TAB: dict[str, Callable[[View], Question]] = {
    "indicators": _indicator,
    "compare": _compare,
    "assumptions": _assumptions,
    "solve": _solve,
    "when": _when,
    "grid": _grid,
    "range": _range,
    "explain": _explain,
}
