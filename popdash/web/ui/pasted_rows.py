"""Cells pasted from a spreadsheet, as pairs of a year or an age and its value."""

import csv
import re
from collections.abc import Callable

from popdash.errors import InputError
from popdash.language import _
from popdash.web.ui.typed_values import typed_text

MOST_PASTED_CHARACTERS = 20_000
_STARTS_A_NUMBER = re.compile(r"[+\-−–▲△]?\s*\.?\d")
_ONLY_A_NUMBER = re.compile(r"[+\-−–▲△]?[\d\s.,]+%?")
_KEY_AND_GROUPED_DIGITS = re.compile(r'[^,"]+,[+\-−]?\d{1,3}(,\d{3})+(\.\d+)?')
_ACCOUNTANTS_NEGATIVE = re.compile(r"^\(([\d.,]+%?)\)$")


def pasted_pairs(text: str, is_key: Callable[[str], bool]) -> list[tuple[str, str]]:
    """Two columns or two rows, in either order, with or without headings. `is_key` knows a year or an age."""
    if len(text) > MOST_PASTED_CHARACTERS:
        raise InputError(_("it is longer than {count} characters", count=MOST_PASTED_CHARACTERS))
    rows = [cells for line in typed_text(text).splitlines() if (cells := _numbers_in(line))]
    if rows and len(rows[0]) == 1 and not (is_key(rows[0][0]) or _ONLY_A_NUMBER.fullmatch(rows[0][0])):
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
        cells = line.split(",", 1) if _KEY_AND_GROUPED_DIGITS.fullmatch(line.strip()) else next(csv.reader([line]))
    cells = [_ACCOUNTANTS_NEGATIVE.sub(r"-\1", cell.strip().strip('"')) for cell in cells]
    return [cell for cell in cells if _STARTS_A_NUMBER.match(cell)]
