"""The files and the flags that `read` and `import` share."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from popdash.errors import InputError, quoted
from popdash.importing.answers import kind_from
from popdash.readers.grids import MOST_BYTES
from popdash.readers.kinds import Kind
from popdash.readers.uploads import UNITS, Upload

Files = Annotated[list[Path], typer.Argument(help="CSV, TSV, text, JSON, xlsx, xls or ods; - reads standard input.")]
Region = Annotated[str, typer.Option(metavar="NAME", help="Picks one of several regions, variants or groups.")]
Unit = Annotated[str, typer.Option(metavar="|".join(UNITS), help="The population’s unit, whatever the file says.")]
Men = Annotated[str, typer.Option(metavar="LABEL", help="The label, or the column’s letter, that stands for men.")]
Women = Annotated[str, typer.Option(metavar="LABEL", help="The same for women.")]
Sheets = Annotated[list[str] | None, typer.Option("--sheet", metavar="[FILE=]NAME", help="Picks a workbook’s sheet.")]
Kinds = Annotated[list[str] | None, typer.Option("--holds", metavar="[FILE=]KIND", help=f"One of {', '.join(Kind)}.")]


def uploads_from(files: Sequence[Path], sheets: Sequence[str] | None, kinds: Sequence[str] | None) -> list[Upload]:
    pairs = zip(files, _by_file(files, kinds or ()), _by_file(files, sheets or ()), strict=True)
    return [Upload(file.name, _content(file), kind_from(kind), sheet) for file, kind, sheet in pairs]


def _content(file: Path) -> bytes:
    try:
        if str(file) == "-":
            return sys.stdin.buffer.read(MOST_BYTES + 1)
        with file.open("rb") as opened:
            return opened.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {quoted(file, 200)}: {(error.strerror or str(error)).lower()}.") from None


def _by_file(files: Sequence[Path], flags: Sequence[str]) -> list[str]:
    values = [""] * len(files)
    for flag in flags:
        name, _equals, value = flag.rpartition("=")
        matching = [
            at for at, file in enumerate(files) if name in (file.name, str(file)) or (not name and len(files) == 1)
        ]
        if not matching:
            raise InputError(f"Cannot use {quoted(flag)}: name one of the files before it, as in FILE={value}.")
        values[matching[0]] = value
    return values
