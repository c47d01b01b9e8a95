"""The command that shows what popdash reads in a file."""

from typing import Annotated

import typer

from popdash.cli.file_flags import Files, Kinds, Men, Region, Sheets, Unit, Women, uploads_from
from popdash.errors import InputError
from popdash.importing.answers import choices_from, kind_from
from popdash.readers import reading
from popdash.readers.by_age import ByAge
from popdash.readers.kinds import Kind
from popdash.readers.labels import OLDEST_AGE
from popdash.scenarios.settings import number_text


def read(
    files: Files,
    year: Annotated[str, typer.Option(metavar="Y", help="Picks one of the file’s years, or supplies it.")] = "",
    region: Region = "",
    table: Annotated[str, typer.Option(metavar="KIND", help="Which table to print; by default the population.")] = "",
    sheets: Sheets = None,
    kinds: Kinds = None,
    unit: Unit = "",
    men: Men = "",
    women: Women = "",
) -> None:
    """Print a file's table as CSV: counts in persons, rates per person. Notes go to standard error."""
    corrections = choices_from({"year": year, "region": region, "unit": unit, "men": men, "women": women}).corrections
    found = reading.read(uploads_from(files, sheets, kinds), corrections)
    if not found.by_kind and not table:
        rows = (
            f"{each},{name},{number_text(value)}"
            for name, years in found.summaries.items()
            for each, value in sorted(years.items())
            if corrections.year in (None, each)
        )
        typer.echo("\n".join(["year,indicator,value", *rows]))
        return
    kind = kind_from(table) or next(iter(found.by_kind))
    if kind not in found.by_kind:
        raise InputError(f"The file has no table of {kind}; it has {', '.join([*found.by_kind, *found.summaries])}.")
    years = found.by_kind[kind]
    tables = [years.one(corrections.year)] if corrections.year else list(years.checked().tables.values())
    typer.echo("\n".join([f"year,sex,age_from,age_to,{kind}", *(line for each in tables for line in _lines(each))]))

    notes = list(tables[0].notes) if corrections.year else found.notes([kind])
    if kind is Kind.POPULATION and len(tables[-1].sexes) == 1:
        notes.append("The file does not give both men and women apart, which a projection needs.")
    if others := [each for each in found.by_kind if each is not kind]:
        notes.append(f"The file also has {', '.join(others)}; --table prints one.")
    for note in notes:
        typer.echo(note, err=True)


def _lines(table: ByAge) -> list[str]:
    ends = ["" if end > OLDEST_AGE else end - 1 for end in (*table.age_starts[1:], table.end)]
    return [
        f"{table.year},{sex},{start},{end},{number_text(float(f'{value:.15g}'))}"
        for sex, values in zip(table.sexes, table.values.tolist(), strict=True)
        for start, end, value in zip(table.age_starts, ends, values, strict=True)
    ]
