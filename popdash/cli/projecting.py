"""Commands that print datasets and projections."""

from typing import Annotated, Any

import typer

from popdash.api import projecting
from popdash.api.datasets import catalogue
from popdash.api.tables import FORMATS, TABLES, Tables
from popdash.api.what_if import WhatIf
from popdash.cli.lever_flags import takes_levers, takes_scenario
from popdash.cli.printing import print_notes, print_table


def datasets() -> None:
    for row in catalogue().itertuples():
        typer.echo(f"{row.id!s:<15} {row.name!s}: {row.counted!s} ({row.comparator!s})")


@takes_scenario
def project(
    what_if: WhatIf,
    table: Annotated[str, typer.Option(metavar="|".join(TABLES), help="Which table to print.")] = TABLES[0],
    file_format: Annotated[str, typer.Option("--format", metavar="|".join(FORMATS), help="How to print it.")] = "csv",
    indicator: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="A further column, such as pupils or aged_75_plus.")
    ] = None,
) -> None:
    tables = Tables(what_if.scenario, what_if.result, tuple(indicator or ()))
    typer.echo(tables.render(table, file_format), nl=file_format == "json")
    print_notes(dict.fromkeys([*what_if.notes, *tables.notes]))


@takes_levers
def sweep(
    dataset: str,
    levers: dict[str, Any],
    indicator: Annotated[list[str] | None, typer.Option(metavar="NAME", help="A column; may repeat.")] = None,
    year: Annotated[list[str] | None, typer.Option(metavar="YEAR", help="Only this year; may repeat.")] = None,
) -> None:
    print_table(
        projecting.sweep(dataset, indicator=indicator or projecting.SWEPT_INDICATORS, year=year or None, **levers),
        as_typed=True,
    )
