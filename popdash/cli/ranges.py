"""The command that prints a scenario's likely ranges."""

from typing import Annotated

import typer

from popdash.api.ranges import range_table
from popdash.cli.lever_flags import takes_scenario
from popdash.scenarios.scenario import Scenario


@takes_scenario
def print_ranges(
    scenario: Scenario,
    indicator: Annotated[
        str, typer.Option(metavar="NAME", help="Such as total, support_ratio or aged_6_15.")
    ] = "total",
) -> None:
    """Print an indicator with its 80% and 95% ranges, as CSV. Notes on them go to standard error."""
    table = range_table(scenario, indicator)
    typer.echo(table.rows.to_csv(index=False, lineterminator="\n").encode(), nl=False)
    for note in table.notes:
        typer.echo(note, err=True)
