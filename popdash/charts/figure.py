"""A chart whose figure names the parts that change, so that the page can redraw just those."""

import html
import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import orjson

from popdash import formats
from popdash.charts.series import ChartSeries, columns
from popdash.language import _
from popdash.scenarios.indicators import INDICATORS, Indicator

Json = dict[str, Any]


def formula(name: str, *arguments: object) -> Json:
    """How the browser gets a value from its own projection. `assets/preview/formulas.js` has one of each name."""
    return {"formula": name, "of": arguments}


@dataclass(frozen=True)
class Live:
    """Changes as a slider moves. Without a formula, only the server can say how."""

    value: Any
    formula: Json | None = None


class Late(Live):
    """Is slow to calculate. A hurried reply has a stand-in, and the page keeps what it had."""


@dataclass(frozen=True)
class Held:
    """Changes with the scenario, but holds still until a drag ends."""

    value: Any
    formula: Json | None = None


@dataclass(frozen=True)
class Yearly:
    """One row for each year of the timeline. The year cursor picks the row."""

    rows: Sequence[Any] | np.ndarray

    def to_json(self) -> Json:
        """Whole numbers go as differences, down the diagonal and then along the row: a pyramid is smooth both ways."""
        if not isinstance(self.rows, np.ndarray) or self.rows.dtype.kind != "i":
            return {"yearly": self.rows}
        differences = self.rows.copy()
        differences[1:, 1:] -= self.rows[:-1, :-1]
        return {"yearly": np.diff(differences, axis=1, prepend=0), "isDifferenced": True}


class Table(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[Any]]


def decimals_in_table(value: float) -> int:
    """For a table that is read on the page."""
    return 2 if abs(value) < 1000 else 0


def written_cell(cell: object) -> str:
    if not isinstance(cell, float):
        return "" if cell is None else str(cell)
    return "" if math.isnan(cell) else formats.fixed(decimals_in_table(cell))(cell)


def literal(text: str) -> str:
    """Plotly reads tags in its texts, so a user's must be escaped."""
    return html.escape(text, quote=False)


@dataclass(frozen=True)
class Basis:
    """What a chart's numbers rest on, so that its export names those assumptions and no others."""

    indicators: Sequence[Indicator] = (INDICATORS["total"],)
    """Levers that change none of these are left out."""
    replaced: Collection[str] = ()
    """Levers that the chart sets by itself."""
    has_pins: bool = True
    has_history: bool = False


@dataclass(frozen=True)
class Chart:
    title: str
    summary: str | list[str]
    """For those who cannot see it. A list has a text for each year."""
    figure: Json
    legend: Sequence[Json] = ()
    """Traces without data, for a picture that leaves the page."""
    tabulate: Callable[[int], Table] | None = None
    """Its numbers, given the year's index. Without this, its horizontal axis is time and `series` is its table."""
    notes: Sequence[str] = ()
    """What a reader away from the page needs besides the scenario's assumptions."""
    shows_one_year: bool = False
    stands_alone: bool = False
    """It does not show the view's dataset and scenario, so its own notes replace theirs."""
    click_edit: str = ""
    """The edit that a click on a point makes, with the point's `x,y`."""
    basis: Basis = Basis()
    series: Sequence[ChartSeries] = ()
    """What the figure is drawn from, where that runs over the dataset's years."""
    row_places: Mapping[str, Sequence[Any] | np.ndarray] | None = None
    """Where on the `x` or `y` axis each row of its table lies, if its first column is not the horizontal axis."""

    @property
    def follows_year(self) -> bool:
        return self.tabulate is None

    def split(self) -> tuple[Json, list[Any], list[Any]]:
        """The template, in which `{"live": 0}` and `{"held": 0}` point into the two lists beside it."""
        live: list[Any] = []
        held: list[Any] = []

        def refer(marker: Live | Held | Yearly) -> Json:
            if isinstance(marker, Yearly):
                return marker.to_json()
            name, values = ("live", live) if isinstance(marker, Live) else ("held", held)
            values.append(_replace_markers(marker.value, refer))
            return {name: len(values) - 1, **({"isLate": True} if isinstance(marker, Late) else {})}

        return _replace_markers(self.figure, refer), live, held

    def formulas(self) -> tuple[list[Json | None], list[Json | None]]:
        """For each of the live and the held values of `split`."""
        markers: list[Live | Held | Yearly] = []
        _replace_markers(self.figure, markers.append)
        return (
            [each.formula for each in markers if isinstance(each, Live)],
            [each.formula for each in markers if isinstance(each, Held)],
        )

    def at(self, year_index: int) -> Json:
        """A plain Plotly figure."""

        def resolve(marker: Live | Held | Yearly) -> Any:
            return marker.rows[year_index] if isinstance(marker, Yearly) else _replace_markers(marker.value, resolve)

        return _replace_markers(self.figure, resolve)

    def table(self, year_index: int) -> Table:
        if self.tabulate:
            return self.tabulate(year_index)
        found = columns(self.series)
        years = sorted({year for column in found.values() for year in column})
        return Table([_("Year"), *found], [[year, *(column.get(year) for column in found.values())] for year in years])


_HOLDERS = {dict, list, Live, Late, Held, Yearly}


def _replace_markers(node: Any, replacement: Callable[[Live | Held | Yearly], Any]) -> Any:
    if type(node) is dict:
        return {
            key: _replace_markers(value, replacement) if type(value) in _HOLDERS else value
            for key, value in node.items()
        }
    if type(node) is list:
        return [_replace_markers(item, replacement) if type(item) in _HOLDERS else item for item in node]
    return replacement(node) if type(node) in _HOLDERS else node


def dumps(value: object) -> bytes:
    return orjson.dumps(value, default=_simplify, option=orjson.OPT_SERIALIZE_NUMPY)


def _simplify(value: Any) -> Any:
    """Arrays that are not one block of memory, and Dash's components."""
    return value.tolist() if isinstance(value, np.ndarray) else value.to_plotly_json()
