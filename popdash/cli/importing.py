"""The command that makes a dataset from files."""

from typing import Annotated

import typer

from popdash.cli.file_flags import Files, Kinds, Men, Region, Sheets, Unit, Women, uploads_from
from popdash.datasets.match import match_in_words
from popdash.datasets.store import OPERATOR, current_store
from popdash.importing.answers import choices_from
from popdash.importing.importer import import_files as import_uploads


def import_files(
    files: Files,
    name: Annotated[str, typer.Option(help="The dataset’s name. A .popdash file brings its own.")] = "",
    like: Annotated[str, typer.Option(metavar="DATASET", help="Lends the rates that the files lack.")] = "",
    year: Annotated[str, typer.Option(metavar="Y", help="The base year.")] = "",
    region: Region = "",
    migration: Annotated[str, typer.Option(metavar="N", help="Net migrants a year, where the files give none.")] = "",
    counted: Annotated[str, typer.Option(help="Who is counted, such as citizens.")] = "",
    migration_means: Annotated[str, typer.Option(help="Such as naturalisations less renunciations.")] = "",
    source: Annotated[str, typer.Option(help="Whose figures they are, such as IPSS 2023 medium.")] = "",
    date: Annotated[str, typer.Option(metavar="MM-DD", help="The day on which people are counted.")] = "",
    stated_tfr: Annotated[str, typer.Option(metavar="TFR@YEAR", help="Is shown beside the inferred TFR.")] = "",
    calibrate: Annotated[str, typer.Option(metavar="yes|no", help="By default, only where it is needed.")] = "",
    sheets: Sheets = None,
    kinds: Kinds = None,
    unit: Unit = "",
    men: Men = "",
    women: Women = "",
) -> None:
    """Make a dataset from your own files, and print its id. What was understood goes to standard error."""
    answers = {flag: value for flag, value in locals().items() if isinstance(value, str)}
    imported = import_uploads(uploads_from(files, sheets, kinds), choices_from(answers))
    dataset, dataset_id = imported.dataset, current_store().keep(imported.content, OPERATOR)
    typer.echo(dataset_id)
    hint = f"Open it at /?dataset={dataset_id}; `popdash publish {dataset_id}` puts it in everyone’s picker."
    for note in (*imported.notes, *dataset.about.inferred, match_in_words(dataset), hint):
        typer.echo(note, err=True)
