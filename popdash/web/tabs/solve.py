"""The tab that asks what a goal would take."""

import math
from dataclasses import replace

from dash import html
from dash.development.base_component import Component

from popdash import formats
from popdash.analysis.goal import RELATIONS, Goal
from popdash.analysis.goal_seek import Outcome, Solution
from popdash.analysis.levels import VALUE_LIMITS, multiple_in
from popdash.background.heavy import if_ready
from popdash.charts import gallery
from popdash.charts.figure import Table
from popdash.errors import InputError
from popdash.language import N_, _
from popdash.links import goals
from popdash.links.options import SOLVE_LEVERS
from popdash.links.view import View
from popdash.scenarios import grammar
from popdash.scenarios.age_indicators import indicator_named
from popdash.scenarios.comparison import Track, kept_track
from popdash.scenarios.levers import LEVERS
from popdash.web.ui.edits import concerning, option
from popdash.web.ui.indicator_menu import indicator_menu, menu_props
from popdash.web.ui.panel import Panel
from popdash.web.ui.screen import Screen
from popdash.web.ui.typed_values import typed_number, typed_text
from popdash.web.ui.widgets import box, button, chart_card, labelled, menu, table, text
from popdash.wording import answers, headlines


def layout(_view: View) -> Component:
    form = [
        labelled(_("Keep or bring"), indicator_menu("goal.indicator")),
        labelled(
            _("to be"),
            menu("goal.relation", _("Relation"), {name: _(words) for name, words in RELATIONS.items()}),
            "short",
        ),
        labelled(_("value"), box("goal.value", _("Goal’s value"), "wide")),
        labelled(_("when"), menu("goal.when", _("When"), {"in": _("in"), "throughout": _("every year to")}), "short"),
        labelled(_("year"), box("goal.year", _("Goal’s year"), "year")),
        labelled(
            _("by changing"), menu("solve", _("Lever"), {name: _(LEVERS[name].label) for name in SOLVE_LEVERS}), "short"
        ),
    ]
    answer = html.Div(
        [
            text("solve.answer", tag=html.P),
            button(_("Apply to the sliders"), "solve.apply", class_name="primary", id="apply"),
        ],
        className="answer",
        role="status",
    )
    left = html.Div(
        [text("solve.notes", "notes", html.P), table("entails", _("What it entails")), chart_card("solution", [])],
        className="scrolling",
    )
    return html.Div(
        [
            html.Div(form, className="form"),
            answer,
            html.Div([left, chart_card("trade_off", [text("trade_off.hint")])], className="split"),
        ],
        className="stack",
    )


def show(view: View) -> Screen:
    goal = view.goal
    screen = Screen(
        texts={"solve.answer": _("Working on it…")},
        controls={
            "goal.indicator": menu_props(view, goal.indicator),
            "goal.relation": {"value": goal.relation},
            "goal.value": {
                "value": formats.plain(goal.value) if goal.multiple is None else f"{formats.plain(goal.multiple)}x"
            },
            "goal.when": {"value": "throughout" if goal.throughout else "in"},
            "goal.year": {"value": str(goal.year)},
            "solve": {"value": view["solve"]},
        },
        props={"apply": {"disabled": True}},
    )
    for part in (_answer, _map):
        with if_ready():
            screen |= part(view)
    return screen


def _answer(view: View) -> Screen:
    solution = goals.solve(view, view["solve"])
    return Screen(
        charts={"solution": gallery.chart("solution", view)},
        texts={
            "solve.answer": answers.in_words(view, solution),
            "solve.notes": " ".join(answers.cautions(view, solution)),
        },
        tables={"entails": _entails(view, view.goal, solution)},
        props={"apply": {"disabled": solution.outcome is not Outcome.MET or solution.scenario == view.scenario}},
    )


def _map(view: View) -> Screen:
    goal, achieved = view.goal, goals.trade_off_map(view).achieved
    if (achieved > goal.value).any() and (achieved < goal.value).any():
        hint = _("On the thick line the goal is just met. Click anywhere to set both sliders.")
    else:
        hint = _("The goal’s line lies outside this map. Click anywhere to set both sliders.")
    return Screen(
        charts={"trade_off": gallery.chart("trade_off", view)},
        texts={"trade_off.hint": " ".join([hint, answers.map_in_words(view)])},
    )


def _entails(view: View, goal: Goal, solution: Solution) -> Table:
    comparison, dataset = view.comparison, view.dataset
    tracks = kept_track(solution.scenario), comparison.baseline

    def row(indicator_name: str, year: int) -> list[str]:
        indicator, index = indicator_named(indicator_name, view.scenario), dataset.timeline.searchsorted(year)
        label = _("{label}, in {year}", label=headlines.label(comparison, indicator), year=year)
        return [label, *(track.written(indicator)[index] for track in tracks)]

    def migrants(track: Track) -> str:
        return formats.people(track.result.projection.net_migration[dataset.years[1:] <= goal.year].sum())

    measures = dict.fromkeys(
        (name, year) for name in (goal.indicator.name, "total") for year in (goal.year, dataset.end_year)
    )
    rows = [row(name, year) for name, year in measures]
    rows.append([_("Net migrants in all, to {year}", year=goal.year), *map(migrants, tracks)])
    return Table([_("Measure"), _("Answer"), comparison.about.comparator_short], rows)


def _with_goal(view: View, **changes: object) -> View:
    return view.choosing("goal", str(replace(view.goal, **changes)))  # type: ignore[arg-type]


def _choose_indicator(view: View, name: str) -> View:
    """The old value would mean nothing, so the goal becomes to keep today's level."""
    indicator = indicator_named(name, view.scenario)
    values = view.comparison.baseline.projected(indicator)
    today = next((value for value in values.tolist() if not math.isnan(value)), 0)
    then = values[view.dataset.years.searchsorted(view.goal.year)]
    return _with_goal(
        view, indicator=indicator, value=float(f"{today:.3g}"), multiple=None, relation="<=" if then > today else ">="
    )


def _set_value(view: View, typed: str) -> View:
    with concerning(_("Goal’s value")):
        if (multiple := multiple_in(typed_text(typed))) is not None:
            return _with_goal(view, multiple=multiple)
        value = typed_number(
            typed.strip().removesuffix("%"), VALUE_LIMITS, is_count=view.goal.indicator.unit.decimals == 0
        )
    return _with_goal(view, value=value, multiple=None)


def _set_year(view: View, typed: str) -> View:
    with concerning(_("Goal’s year")):
        year = grammar.result_year(typed_text(typed), view.dataset)
    return _with_goal(view, year=year)


def _apply(view: View, _value: str) -> View:
    solution = goals.solve(view, view["solve"])
    if solution.outcome is not Outcome.MET:
        raise InputError(answers.in_words(view, solution))
    return view.showing(solution.scenario)


def _click_map(view: View, point: str) -> View:
    scenario = view.scenario
    for dial, typed in zip(goals.map_dials(view), point.partition(",")[::2], strict=True):
        with concerning(_(LEVERS[dial.lever].label)):
            scenario = scenario.replacing(dial.lever, dial.path_at(grammar.number(typed, dial.limits)))
    return view.showing(scenario)


PANEL = Panel(
    N_("Solve"),
    layout,
    show,
    edits={
        "goal.indicator": _choose_indicator,
        "goal.relation": lambda view, relation: _with_goal(view, relation=relation),
        "goal.value": _set_value,
        "goal.when": lambda view, when: _with_goal(view, throughout=when == "throughout"),
        "goal.year": _set_year,
        "solve": option("solve"),
        "solve.apply": _apply,
        "map": _click_map,
    },
)
