"""Commands that print datasets and projections."""

from typing import Annotated

import typer

from popdash.api.tables import FORMATS, TABLES, Tables
from popdash.cli.lever_flags import takes_scenario
from popdash.datasets.catalogue import catalogue, described
from popdash.datasets.store import current_store
from popdash.scenarios.scenario import Scenario


def datasets() -> None:
    """List the datasets, one a line, id first. Imported ones that are not published come last."""
    for dataset_id, about in {**catalogue(), **described(current_store().all_ids())}.items():
        typer.echo(f"{dataset_id:<15} {about.name}: {about.counted} ({about.comparator})")


@takes_scenario
def project(
    scenario: Scenario,
    table: Annotated[str, typer.Option(metavar="|".join(TABLES), help="Which table to print.")] = TABLES[0],
    file_format: Annotated[str, typer.Option("--format", metavar="|".join(FORMATS), help="How to print it.")] = FORMATS[
        0
    ],
    indicator: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="A further column, such as pupils or aged_75_plus.")
    ] = None,
) -> None:
    """Print a projection. Notes on it go to standard error."""
    tables = Tables.of(scenario, indicator or ())
    typer.echo(tables.render(table, file_format), nl=file_format == "json")
    for note in tables.notes:
        typer.echo(note, err=True)
