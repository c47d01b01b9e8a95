"""Commands that explain a scenario, or solve it backwards."""

import math
from typing import Annotated

import typer

from popdash.analysis.attribution import change_by_cause, gap_by_lever
from popdash.analysis.goal_seek import Outcome
from popdash.cli.lever_flags import takes_scenario
from popdash.errors import InputError, quoted
from popdash.links import goals
from popdash.links.view import View
from popdash.scenarios import grammar
from popdash.scenarios.age_indicators import indicator_named
from popdash.scenarios.result import run
from popdash.scenarios.scenario import Scenario
from popdash.wording import answers

SPLITS = {"lever": gap_by_lever, "cause": change_by_cause}


@takes_scenario
def explain(
    scenario: Scenario,
    year: Annotated[str, typer.Option(metavar="YEAR", help="The year to explain.")],
    indicator: Annotated[
        str, typer.Option(metavar="NAME", help="Such as total, support_ratio or aged_6_15.")
    ] = "total",
    by: Annotated[
        str, typer.Option(metavar="lever|cause", help="The gap to the baseline, or the change since the base year.")
    ] = "lever",
) -> None:
    """Split a result into parts that add up exactly, as CSV."""
    measure = indicator_named(indicator, scenario)
    if by not in SPLITS:
        raise InputError(f"Cannot use --by {quoted(by)}: use lever or cause.")
    try:
        index = scenario.dataset.years.searchsorted(grammar.result_year(year, scenario.dataset))
    except InputError as reason:
        raise InputError(f"Cannot use --year {quoted(year)}: {reason}.") from None
    parts = {name: values[index].item() for name, values in SPLITS[by](scenario, measure).items()}
    if any(map(math.isnan, parts.values())):
        raise InputError(f"{measure.name} has no value in {year} in some of the runs, as nobody is left to count.")
    typer.echo("part,value")
    for name, value in parts.items():
        typer.echo(f"{name},{value + 0.0}")
    for note in (*run(scenario).notes, *measure.cautions()):
        typer.echo(note, err=True)


@takes_scenario
def solve(
    scenario: Scenario,
    lever: Annotated[
        str, typer.Option(metavar="NAME", help="The lever to move. Set it too, to choose its target year.")
    ],
    goal: Annotated[
        str,
        typer.Option(
            metavar="GOAL", help="Such as 'support_ratio>=2@2060'; add ',throughout' for every year up to it."
        ),
    ],
) -> None:
    """Print the value of a lever that just meets a goal. The exit status is 1 if there is none."""
    view = View(scenario).choosing("goal", goal or "?")
    solution = goals.solve(view, lever)
    if solution.outcome is Outcome.UNREACHABLE:
        typer.echo(f"{answers.in_words(view, solution)} ({solution})", err=True)
        raise typer.Exit(1)
    typer.echo(solution)
    for note in (answers.in_words(view, solution), *answers.cautions(view, solution)):
        typer.echo(note, err=True)
