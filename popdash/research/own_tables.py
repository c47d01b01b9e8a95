"""Reading a table of the user's own, which a link names by its id."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from popdash.background.heavy import heavy
from popdash.datasets.own_table import load_table
from popdash.links.option_kinds import Option
from popdash.readers.grids import Sheet
from popdash.research.tool import TableReader
from popdash.scenarios.scenario import Scenario

Contents = TypeVar("Contents")


def own_table(read: Callable[[Sequence[Sheet]], Contents], table_id: str) -> Contents:
    load_table(table_id)  # it may have been deleted since
    return _read(read, table_id)


@heavy(most_kept=8, is_urgent=True)
def _read(read: TableReader, table_id: str) -> Any:
    return read(load_table(table_id).sheets)


def table_option(read: TableReader) -> Option:
    def check(text: str, _scenario: Scenario) -> str:
        own_table(read, text.strip())
        return text.strip()

    return Option(check, explains_itself=True)
