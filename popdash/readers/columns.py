"""A small table whose columns are known by their headings."""

import math
from collections.abc import Mapping, Sequence

from popdash.errors import InputError, quoted
from popdash.language import _
from popdash.readers import numbers
from popdash.readers.grids import Cell, Sheet
from popdash.readers.labels import text_of


def records(sheets: Sequence[Sheet], headings: Mapping[str, Sequence[str]]) -> list[dict[str, Cell]]:
    """The rows under the first row that has all the headings. Each name lists the words that may head its column."""
    for sheet in sheets:
        for at, row in enumerate(sheet.rows):
            if columns := _columns(row, headings):
                below = ({name: each[index] for name, index in columns.items()} for each in sheet.rows[at + 1 :])
                return [record for record in below if sum(cell != "" for cell in record.values()) > 1]
    raise InputError(
        _("No table has one column for each of {names}.", names=", ".join(words[0] for words in headings.values()))
    )


def _columns(row: Sequence[Cell], headings: Mapping[str, Sequence[str]]) -> dict[str, int] | None:
    """None unless each heading has exactly one column, and has it to itself."""
    columns: dict[str, int] = {}
    for name, words in headings.items():
        matching = [index for index, cell in enumerate(row) if any(word in text_of(cell) for word in words)]
        if len(matching) != 1 or matching[0] in columns.values():
            return None
        columns[name] = matching[0]
    return columns


def decimal(cell: Cell) -> float:
    """For a small number, in which a mark can only start the decimals."""
    text = cell.removesuffix("%").strip().replace(",", ".") if isinstance(cell, str) else cell
    if math.isnan(value := numbers.number(text, ".")):
        raise InputError(_("{text} is not a number", text=quoted(cell)) + ".")
    return value
