"""Tables go to standard output, and notes on them to standard error."""

from collections.abc import Iterable

import pandas as pd
import typer

from popdash.api.levers import as_text


def print_table(table: pd.DataFrame, *, as_typed: bool = False) -> None:
    """`as_typed` writes 5200 for 5200.0."""
    typer.echo(
        table.to_csv(index=False, lineterminator="\n", float_format=as_text if as_typed else None).encode(),
        nl=False,
    )
    print_notes(table.attrs.get("notes", ()))


def print_notes(notes: Iterable[str]) -> None:
    for note in notes:
        typer.echo(note, err=True)
