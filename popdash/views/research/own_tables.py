"""The options that name a user's own table, and how each is read."""

from collections.abc import Callable, Sequence
from typing import Any

from popdash.analysis.parity import read_groups
from popdash.datasets.own_table import load_table
from popdash.language import current_language
from popdash.patience import heavy
from popdash.readers.grids import Sheet
from popdash.readers.monthly_births import read_monthly_births
from popdash.views.research.cohort_variants import read_variants

TABLE_READERS: dict[str, Callable[[Sequence[Sheet]], Any]] = {
    "cohort_table": read_variants,
    "parity_table": read_groups,
    "births_table": read_monthly_births,
}


def own_table(option: str, table_id: str) -> Any:
    """What the option's reader makes of it."""
    load_table(table_id)  # it may have been deleted since
    return _read(option, table_id, current_language())


@heavy(most_kept=8, is_urgent=True)
def _read(option: str, table_id: str, _language: str) -> Any:
    return TABLE_READERS[option](load_table(table_id).sheets)
