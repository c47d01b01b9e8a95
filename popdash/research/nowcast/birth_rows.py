"""The counts in a table of monthly births, wherever its months and years stand."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from popdash import formats
from popdash.errors import InputError, quoted
from popdash.language import N_, _
from popdash.readers import numbers
from popdash.readers.grids import MOST_TITLE_ROWS, Cell, Sheet
from popdash.readers.labels import label_of, text_of
from popdash.readers.months import Period, period_of
from popdash.readers.vocabulary import has, pattern

UNKNOWN = N_("Unknown")
"""The name of such a group, however the file spells it."""
SPLITS = ("age", "order", "nationality")
MOST_COUNTS = 100_000
_PROVISIONAL = r"provisional|preliminary|速報|概数"
# The first that matches: "Birth order" is no count of births.
_ROLES = {
    "rate": r"^tfr|\brates?\b|%|\bper\b|率",
    "provisional": _PROVISIONAL,
    "order": r"\border\b|parity|順位",
    "nationality": r"nationality|citizenship|国籍",
    "age": r"\bage\b|年齢",
    "country": r"^country|^国名?$",
    "status": r"^status$|^区分$",
    "month": r"^(year.?)?(month|date|period|time)( of birth)?$|^年?月$",
    "year": r"^year( of birth)?$|^年次?$",
    "births": r"births|^(count|number|value)$|出生",
    "unknown": r"^(unk|unknown|不詳)$",
    "total": r"^(tot|total|総数|合計)$",
}
_NO_COUNT = re.compile(r"[.…:-]*|n/?a|n\.a\.|nan|null|#n/a")


class Count(NamedTuple):
    country: str
    is_provisional: bool
    year: int
    month: int
    groups: tuple[str, ...]
    """For each of `SPLITS`; empty for all births."""
    births: float


@dataclass(frozen=True)
class BirthRows:
    counts: list[Count]
    unused_columns: list[str]


@dataclass(frozen=True)
class _Header:
    roles: dict[str, list[int]]
    values: dict[int, Period]
    """The columns of counts, with what their headings say of the time."""


def birth_rows(sheets: Sequence[Sheet]) -> BirthRows:
    tables = []
    for sheet in sheets:
        headers = ((at, header) for at, row in enumerate(sheet.rows[:MOST_TITLE_ROWS]) if (header := _header(row)))
        if first := next(headers, None):
            tables.append((sheet, *first))
    if not tables:
        raise InputError(
            _("No table of monthly births was found. Head its columns Year, Month and Births, or Year and the months.")
        )
    if len(tables) > 1:
        raise InputError(_("Several sheets hold monthly births; keep one."))
    [(sheet, at, header)] = tables
    for cell in (cell for row in sheet.rows[: at + 1] for cell in row):
        if label_of(cell).unit:
            raise InputError(_("{text} names a unit; give the births one by one, not in thousands.", text=quoted(cell)))
    for role, columns in header.roles.items():
        if len(columns) > 1 and role not in ("rate", "country"):
            one, other = (quoted(sheet.rows[at][column]) for column in columns[:2])
            raise InputError(_("The columns {one} and {other} say the same thing; keep one.", one=one, other=other))
    if (len(sheet.rows) - at - 1) * len(header.values) > MOST_COUNTS:
        raise InputError(_("A table of births has at most {count} counts.", count=formats.whole(MOST_COUNTS)))
    labels = [
        column for role in (*SPLITS, "country", "status", "month", "year") for column in header.roles.get(role, [])
    ]
    used = {*header.values, *labels}
    unused = [str(cell) for column, cell in enumerate(sheet.rows[at]) if column not in used and cell != ""]
    return BirthRows(list(_counts(sheet, at, header)), unused)


def _header(row: Sequence[Cell]) -> _Header | None:
    roles: dict[str, list[int]] = {}
    for column, text in enumerate(map(text_of, row)):
        if role := next((role for role, words in _ROLES.items() if re.search(words, text)), None):
            roles.setdefault(role, []).append(column)
    periods = {column: period for column, cell in enumerate(row) if (period := period_of(cell))}
    months = {column: period for column, period in periods.items() if period.month}
    if len(months) >= 12 and ("year" in roles or all(period.year for period in months.values())):
        return _Header(roles, months)
    if "month" not in roles:
        return None
    if len(years := {column: period for column, period in periods.items() if not period.month}) > 1:
        return _Header(roles, years)
    counts = [*roles.get("births", []), *roles.get("provisional", [])]
    return _Header(roles, dict.fromkeys(counts, Period())) if counts else None


def _counts(sheet: Sheet, at: int, header: _Header) -> Iterator[Count]:
    above: dict[str, Cell] = {}
    for line, row in enumerate(sheet.rows[at + 1 :], sheet.first_row + at + 2):
        cells = {role: row[columns[0]] for role, columns in header.roles.items()}
        filled = [column for column in header.values if not _NO_COUNT.fullmatch(text_of(row[column]))]
        is_note = not any(numbers.is_number(row[column]) for column in filled) and not any(
            period_of(cells.get(role, "")) for role in ("year", "month")
        )
        is_sum = any(_is_total(cells.get(role, "")) for role in ("year", "month"))
        is_sum |= _is_total(cells.get("country", "")) and cells.get("year") == ""
        if is_note or is_sum or row == sheet.rows[at]:
            continue
        # A merged cell names its year or its country only once.
        above |= {role: cells[role] for role in ("year", "country") if cells.get(role, "") != ""}
        try:
            yield from _row_counts(row, cells | above, header, filled)
        except InputError as reason:
            raise InputError(_("Row {row}: {reason}.", row=line, reason=reason)) from None


def _row_counts(row: Sequence[Cell], cells: dict[str, Cell], header: _Header, filled: list[int]) -> Iterator[Count]:
    status = text_of(cells.get("status", ""))
    if filled and not re.fullmatch(rf"{_PROVISIONAL}|final|確定数?|", status):
        raise InputError(_("{text} is neither final nor provisional", text=quoted(status)))
    for column in filled:
        periods = [header.values[column], *(_period(cells[role]) for role in ("year", "month") if role in cells)]
        years, months = ({each for each in part if each} for part in zip(*periods, strict=True))
        if len(years) != 1 or len(months) != 1:
            raise InputError(_("a count needs one year and one month"))
        yield Count(
            quoted(cells.get("country", ""), 40).strip("'"),
            status not in ("", "final", "確定", "確定数") or column in header.roles.get("provisional", []),
            years.pop(),
            months.pop(),
            tuple(_group(cells[split]) if split in cells else "" for split in SPLITS),
            _births(row[column]),
        )


def _is_total(cell: Cell) -> bool:
    return bool(pattern("total").fullmatch(text := text_of(cell))) or text == "tot"


def _period(cell: Cell) -> Period:
    if (period := period_of(cell)) is None:
        raise InputError(_("{text} is not clearly a year or a month; write it like 2024-01", text=quoted(cell)))
    return period


def _group(cell: Cell) -> str:
    if cell == "":
        raise InputError(_("an age, order or nationality is empty; write Total or Unknown"))
    if _is_total(cell) or re.fullmatch(r"all \w+", text_of(cell)):
        return ""
    name = text_of(cell) if isinstance(cell, float) else quoted(cell, 40)[1:-1]
    return UNKNOWN if has("unknown", text_of(cell)) else name


def group_label(name: str) -> str:
    return _(UNKNOWN) if name == UNKNOWN else name


def _births(cell: Cell) -> float:
    """Births are whole, so 1.234 and 1,234 can only be thousands."""
    readings = (numbers.number(cell, mark) for mark in ".,")
    births = max((each for each in readings if math.isfinite(each) and each.is_integer()), default=-1)
    if not 0 <= births < 1e8:
        raise InputError(_("{text} is not a whole number of births", text=quoted(cell)))
    return births
