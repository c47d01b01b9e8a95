"""A whole table from SingStat's Table Builder API, which counts in cells and cuts replies short without saying so.

Neither a short reply nor an empty one proves the end. So each page is asked to start at the last cell received:
that shows that none was skipped, and the table ends only when that cell comes back alone.
"""

import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import groupby

from popdash.errors import InputError, quoted
from popdash.fetching.download import BadReply, Server

PAGE_CELLS = 3000
"""The lowest maximum that is documented anywhere."""
MOST_CELLS = 200_000
MOST_YEARS_BEHIND = 2
"""Some series are published later than their neighbours."""


@dataclass(frozen=True)
class Row:
    number: str
    text: str
    unit: str


@dataclass(frozen=True)
class Cell:
    row: Row
    year: int
    value: str


@dataclass(frozen=True)
class Page:
    title: str
    updated: str
    cells: list[Cell]


def whole_table(server: Server, table_id: str, say: Callable[[str], None]) -> bytes:
    """As one reply of the API would be, were it never cut."""
    first = server.get(table_id, _page, offset=0, limit=PAGE_CELLS)
    cells = list(first.cells)
    while more := server.get(table_id, partial(_after, first, cells[-1]), offset=len(cells) - 1, limit=PAGE_CELLS):
        cells += more
        if len(cells) > MOST_CELLS or len({(cell.row.number, cell.year) for cell in cells}) < len(cells):
            raise InputError(f"The pages of table {table_id} repeat themselves or never end; try again later.")
    rows = {row: list(of_row) for row, of_row in groupby(cells, key=lambda cell: cell.row)}
    last = cells[-1].row
    if max(cell.year for cell in rows[last]) < max(cell.year for cell in cells) - MOST_YEARS_BEHIND:
        raise InputError(f"Table {table_id} stops in the middle of series {quoted(last.number)}; try again later.")
    if sum(map(len, rows.values())) < len(cells):
        raise InputError(f"The series of table {table_id} did not arrive one after another; try again later.")
    say(f"{table_id}: {len(cells):,} cells in {len(rows)} series.")
    series = [
        {"rowText": row.text, "uoM": row.unit, "columns": [{"key": cell.year, "value": cell.value} for cell in of_row]}
        for row, of_row in rows.items()
    ]
    return json.dumps({"Data": {"title": first.title, "row": series}}).encode()


def _after(first: Page, last: Cell, content: bytes) -> list[Cell]:
    page = _page(content)
    if page.updated != first.updated:
        raise InputError("SingStat updated a table while it was being fetched; run the command again.")
    # The second place is for a server that counts its offset from one.
    if last not in page.cells[:2]:
        raise BadReply("a page did not start where the one before ended")
    return page.cells[page.cells.index(last) + 1 :]


def _page(content: bytes) -> Page:
    try:
        data = json.loads(content)["Data"] or {}
        cells = [
            Cell(
                Row(str(row["seriesNo"]), str(row["rowText"]), str(row.get("uoM") or "Number")),
                int(column["key"]),
                "na" if column["value"] is None else str(column["value"]),
            )
            for row in data.get("row") or ()
            for column in row["columns"]
        ]
    except (ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError):
        raise BadReply("the reply was not a Table Builder table") from None
    if not cells:
        raise BadReply("the reply held no data")
    return Page(str(data.get("title", "")), str(data.get("dataLastUpdated")), cells)
