"""Cells pasted from a spreadsheet, as pairs of a year or an age and its value."""

import re
from collections.abc import Callable

from popdash.errors import InputError
from popdash.language import _
from popdash.web.ui.typed_values import typed_text

MOST_PASTED_CHARACTERS = 20_000
_STARTS_A_NUMBER = re.compile(r"[+\-−–▲△]?\s*\.?\d")


def pasted_pairs(text: str, is_key: Callable[[str], bool]) -> list[tuple[str, str]]:
    """Two columns or two rows, in either order, with or without headings. `is_key` knows a year or an age."""
    if len(text) > MOST_PASTED_CHARACTERS:
        raise InputError(_("it is longer than {count} characters", count=MOST_PASTED_CHARACTERS))
    rows = [cells for line in typed_text(text).splitlines() if (cells := _numbers_in(line))]
    if len({*map(len, rows)}) > 1 and len(rows[0]) == 1:
        rows = rows[1:]  # a title that starts with a number
    if len({*map(len, rows)}) > 1:
        raise InputError(_("some of the pasted cells are empty, or are not numbers"))
    lines = list(zip(*rows, strict=True))
    readings = [each for each in (lines, rows) if len(each) == 2]
    found = [
        list(zip(keys, values, strict=True))
        for first, second in readings
        for keys, values in ((first, second), (second, first))
        if all(map(is_key, keys))
    ]
    if not found:
        raise InputError(_("paste two columns or two rows, like those of this table"))
    return found[0]


def _numbers_in(line: str) -> list[str]:
    """A comma parts cells only where nothing else does."""
    separator = next((mark for mark in ("\t", ";") if mark in line), r"(?<=\d),?\s+(?=[^a-z])")
    cells = re.split(separator, line.strip())
    if len(cells) == 1:
        cells = line.split(",", 1)
    return [cell for each in cells if _STARTS_A_NUMBER.match(cell := each.strip().strip('"'))]
