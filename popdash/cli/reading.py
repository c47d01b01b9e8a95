"""The command that shows what popdash reads in a file."""

from pathlib import Path
from typing import Annotated

import typer

from popdash.demography.axes import SEXES
from popdash.errors import InputError, quoted
from popdash.readers.grids import MOST_BYTES
from popdash.readers.population import read_population
from popdash.scenarios.settings import number_text


def read(
    file: Annotated[Path, typer.Argument(help="CSV, TSV, text in columns, xlsx, xls or ods.")],
    year: Annotated[
        int | None, typer.Option(min=1850, max=2199, help="Picks one of the file’s years, or supplies it.")
    ] = None,
    region: Annotated[str, typer.Option(metavar="NAME", help="Picks one of several regions, variants or groups.")] = "",
) -> None:
    """Print a file's population table as CSV, in persons. Notes go to standard error."""
    try:
        with file.open("rb") as opened:
            content = opened.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {quoted(file, 200)}: {(error.strerror or str(error)).lower()}.") from None
    populations, notes = read_population(content, year, region)
    lines = ["year,sex,age_from,age_to,population"]
    for population in populations:
        ends = [*(str(start - 1) for start in population.age_starts[1:]), ""]
        for sex, counts in zip(SEXES, population.counts.tolist(), strict=True):
            rows = zip(population.age_starts, ends, counts, strict=True)
            lines += [f"{population.year},{sex},{start},{end},{number_text(count)}" for start, end, count in rows]
    typer.echo("\n".join(lines))
    for note in notes:
        typer.echo(note, err=True)
