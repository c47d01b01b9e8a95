"""Birth rates by age and the number of children so far, as in the Human Fertility Database's period tables."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from popdash.demography.axes import Array, Integers
from popdash.errors import InputError, quoted
from popdash.language import _
from popdash.research.parity.counts_reader import repeated
from popdash.research.parity.headed_rows import Row

RATES = ("m1x", "m2x", "m3x", "m4x")
_ALL_RATES, _WEIGHTS = (*RATES, "m5px"), ("w0x", "w1x", "w2x", "w3x", "w4x")
REQUIRED = ("Year", "Age", *RATES)
HEADINGS = {
    "Group": ("population", "country", "code"),
    "Year": (),
    "Cohort": (),
    "Age": ("x",),
    **dict.fromkeys((*_ALL_RATES, *_WEIGHTS), ()),
}
AGES = range(12, 56)
_AGE_LABELS = {**{str(age): age for age in AGES}, "12-": 12, "55+": 55}
_UNDEFINED = "."
_ALWAYS_DEFINED = range(25, 45)


@dataclass(frozen=True)
class Rates:
    years: Integers
    hazards: Array
    """`[year, age, order]`"""
    tfr: Array
    """NaN without the shares of women by their number of children."""


def read_rates(rows: Sequence[Row]) -> Rates:
    found: dict[tuple[int, int], Row] = {}
    for row in rows:
        if (age := _AGE_LABELS.get(row.label("Age"))) is None:
            reason = _("{text} is not a whole age from {low} to {high}", text=quoted(row.cells["Age"]), low=12, high=55)
            raise row.refusal("x", reason)
        if (key := (row.year("Year"), age)) in found:
            raise repeated(row, found[key])
        found[key] = row
    years = sorted({year for year, _age in found})
    for year, age in ((year, age) for year in years for age in AGES if (year, age) not in found):
        raise InputError(_("There is no row for age {age} in {year}.", age=age, year=year))

    def values(columns: Sequence[str]) -> Array:
        return np.array([[[_value(found[year, age], name, age) for name in columns] for age in AGES] for year in years])

    tfr = np.full(len(years), np.nan)
    if {*_ALL_RATES, *_WEIGHTS} <= set(rows[0].cells):
        tfr = (values(_ALL_RATES) * values(_WEIGHTS)).sum(axis=(1, 2))
    return Rates(np.array(years), values(RATES), tfr)


def _value(row: Row, column: str, age: int) -> float:
    """A rate is undefined where nobody is at risk. In the middle of life that can only be a gap in the data."""
    is_nobody = row.cells[column] == _UNDEFINED and not (column in RATES and age in _ALWAYS_DEFINED)
    return 0.0 if is_nobody else row.amount(column)
