"""A month, a year, or both, as a cell names them."""

import re
from datetime import date
from functools import cache, lru_cache
from typing import NamedTuple

from babel.dates import get_month_names

from popdash.readers.grids import Cell
from popdash.readers.labels import text_of
from popdash.readers.vocabulary import normal

MONTH_LANGUAGES = ("en", "en_GB", "de", "fr", "es", "it", "pt", "nl", "pl", "sv")
_YEAR = r"(?P<year>(?:19|20|21)\d\d)"
_MONTH = r"(?P<month>\d\d?|[a-z]{3,})\.?"
_TIME = r"(?:[ t]\d\d?:[\d:.]+z?)?"
_FORMS = [
    re.compile(form)
    for form in (
        rf"{_YEAR}(?:年|년|\.0+)?",
        rf"(?:m(?=\d))?{_MONTH}(?:月|월|(?<=\.)0+)?",
        rf"{_YEAR}(?:[-/ 年년]|\. |-?m(?=\d)) ?{_MONTH}[月월]?(?:[-/ ]?(?<!\d)\d\d?日?)?{_TIME}",
        # 2024.1 may be October, with its zero lost in a spreadsheet.
        rf"{_YEAR}\.?(?P<month>\d\d)(?:\.?\d\d)?",
        rf"(?:\d\d?(?:st|th)?[-. ]+(?=[a-z]))?{_MONTH}(?:(?<=[a-z.]) \d\d?,)?[-/. ]{_YEAR}",
    )
]
_DAY_AND_MONTH = re.compile(rf"(\d\d?)[-/.](\d\d?)[-/.]{_YEAR}{_TIME}")


class Period(NamedTuple):
    year: int | None = None
    month: int | None = None


@lru_cache(maxsize=5000)
def period_of(cell: Cell) -> Period | None:
    if isinstance(cell, date):
        return Period(cell.year, cell.month)
    text = text_of(cell)
    if found := _DAY_AND_MONTH.fullmatch(text):
        # Either may come first. A month is dated by its first day, or by one that cannot be a month.
        low, high = sorted(map(int, found.groups()[:2]))
        month = low if high > 12 else high if low == 1 else 0
        return Period(int(found["year"]), month) if 1 <= month <= 12 else None
    for form in _FORMS:
        if found := form.fullmatch(text):
            parts = found.groupdict()
            year = int(parts["year"]) if "year" in parts else None
            if "month" not in parts:
                return Period(year)
            month = int(parts["month"]) if parts["month"].isdigit() else _names().get(parts["month"], 0)
            if 1 <= month <= 12:
                return Period(year, month)
    return None


@cache
def _names() -> dict[str, int]:
    return {
        normal(name).rstrip("."): month
        for language in reversed(MONTH_LANGUAGES)
        for names in (get_month_names("abbreviated", locale=language), get_month_names("wide", "stand-alone", language))
        for month, name in names.items()
    }
