"""The rows of a long table with fixed headings, each of which can say where it stands in the file."""

import math
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from popdash.errors import InputError, quoted
from popdash.language import N_, Message, _
from popdash.readers import numbers
from popdash.readers.grids import MOST_TITLE_ROWS, Cell, Sheet
from popdash.readers.labels import text_of

LARGEST = 1e10


@dataclass(frozen=True)
class Row:
    place: str
    cells: Mapping[str, Cell]
    decimal_mark: str

    def refusal(self, column: str, reason: str) -> InputError:
        return InputError(
            _("{place}, column {column}: {reason}.", place=self.place, column=quoted(column), reason=reason)
        )

    def has(self, column: str) -> bool:
        return self.cells.get(column, "") != ""

    def amount(self, column: str) -> float:
        if not self.has(column):
            raise self.refusal(column, _("it is empty; write 0 for none"))
        cell = self.cells[column]
        if math.isnan(value := numbers.number(cell, self.decimal_mark)):
            raise self.refusal(column, _("{text} is not a number", text=quoted(cell)))
        if not 0 <= value <= LARGEST:
            raise self.refusal(column, _("{text} is negative or too large", text=quoted(cell)))
        return value

    def label(self, column: str) -> str:
        """Some programs write a whole number as 2010.0."""
        return re.sub(r"(?<=\d)[.,]0$", "", text_of(self.cells[column]))

    def year(self, column: str) -> int:
        if not re.fullmatch(r"(1[89]|2[01])\d\d", text := self.label(column).removesuffix("年"), re.ASCII):
            reason = _("{text} is not a year from {low} to {high}", text=quoted(text), low=1800, high=2199)
            raise self.refusal(column, reason)
        return int(text)


def _key(cell: Cell) -> str:
    return re.sub(r"[^\w+%]", "", text_of(cell))


@dataclass(frozen=True)
class Header:
    sheet: Sheet
    at: int
    columns: Mapping[str, list[int]]

    @classmethod
    def best_in(cls, sheet: Sheet, headings: Mapping[str, Collection[str]]) -> "Header":
        """The row with the most of these headings, each of which lists its other spellings."""
        names = {_key(spelling): name for name, others in headings.items() for spelling in (name, *others)}
        best = cls(sheet, 0, {})
        for at, row in enumerate(sheet.rows[:MOST_TITLE_ROWS]):
            columns: dict[str, list[int]] = {}
            for index, cell in enumerate(row):
                if name := names.get(_key(cell)):
                    columns.setdefault(name, []).append(index)
            if len(columns) > len(best.columns):
                best = cls(sheet, at, columns)
        return best

    @property
    def unused(self) -> list[str]:
        used = {index for indexes in self.columns.values() for index in indexes}
        return [str(cell) for index, cell in enumerate(self.sheet.rows[self.at]) if cell != "" and index not in used]

    def rows(self, labels: Collection[str], notes: list[Message]) -> list[Row]:
        """Without footnotes and repeated headings. Every column but the `labels` holds numbers."""
        if twice := [name for name, indexes in self.columns.items() if len(indexes) > 1]:
            raise InputError(_("The column {column} is there twice; keep one.", column=quoted(twice[0])))
        heading, found = self.sheet.rows[self.at], {}
        end = max(index for index, cell in enumerate(heading) if cell != "") + 1
        for line, row in enumerate(self.sheet.rows[self.at + 1 :], self.sheet.first_row + self.at + 2):
            cells = {name: row[index] for name, [index] in self.columns.items()}
            values = [cell for name, cell in cells.items() if name not in labels]
            is_footnote = not any(map(numbers.is_number, values)) and sum(cell != "" for cell in cells.values()) < 3
            if row == heading or is_footnote:
                continue
            place = _("Row {number}", number=line)
            place = f"{quoted(self.sheet.name, 30)}, {place}" if self.sheet.name else place
            if any(map(numbers.is_number, row[end:])):
                raise InputError(_("{place} has more numbers than there are headings.", place=place))
            found[place] = cells
        mark = _decimal_mark(
            [cell for cells in found.values() for name, cell in cells.items() if name not in labels], notes
        )
        return [Row(place, cells, mark) for place, cells in found.items()]


def _decimal_mark(cells: list[Cell], notes: list[Message]) -> str:
    marked = [cell for cell in cells if isinstance(cell, str) and not cell.isdigit() and numbers.is_number(cell)]
    marks = numbers.decimal_marks(marked)
    if len(marks) == 1:
        return marks.pop()
    grouped = {mark: cell for cell in reversed(marked) for mark in ".," if mark in cell}
    if not marks or len(grouped) > 1:
        raise InputError(_("The numbers mix decimal points and decimal commas; use one of them throughout."))
    # Every mark has three digits after it, and people are counted whole.
    mark = numbers.mark_if_whole(marked)
    for cell in grouped.values():
        notes.append(
            Message(N_("{text} is read as {number}."), text=quoted(cell), number=round(numbers.number(cell, mark)))
        )
    return mark
