"""Levers edited as a small table. Its last row is blank, and filling it in adds one."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Generic, TypeVar

from dash import html
from dash.development.base_component import Component

from popdash import formats
from popdash.errors import InputError
from popdash.language import _
from popdash.links.view import View
from popdash.scenarios import grammar
from popdash.scenarios.age_indicators import rates_of
from popdash.scenarios.levers import LEVERS, Lever
from popdash.scenarios.migration_levers import DEFAULT_PROFILE
from popdash.scenarios.paths import neutral_value, path_of
from popdash.scenarios.settings import AgeRates, Episode, Path, Point, number_text
from popdash.web.ui.edits import Edit, concerning, row_and_value
from popdash.web.ui.screen import Screen
from popdash.web.ui.typed_values import typed_number, typed_text
from popdash.web.ui.widgets import box, button, menu
from popdash.wording.assumptions import PROFILE_LABELS

Row = TypeVar("Row")


@dataclass(frozen=True)
class RowEditor(ABC, Generic[Row]):
    name: str

    @property
    def lever(self) -> Lever:
        return LEVERS[self.name]

    @abstractmethod
    def headings(self) -> dict[str, str]:
        """By field. The field `value` is left empty in the blank row."""

    @abstractmethod
    def rows(self, view: View) -> list[Row]: ...

    @abstractmethod
    def blank(self, view: View) -> Row | None:
        """The row that would come next, with a value that changes nothing."""

    @abstractmethod
    def cells(self, row: Row) -> dict[str, str]: ...

    @abstractmethod
    def changed(self, view: View, row: Row, field: str, typed: str) -> Row: ...

    @abstractmethod
    def saved(self, view: View, rows: Sequence[Row]) -> View: ...

    def number(self, view: View, typed: str) -> float:
        return typed_number(typed, self.lever.limits(view.dataset), is_count=self.lever.is_count)

    def layout(self) -> Component:
        return html.Div(id=f"{self.name}-rows")

    def show(self, view: View) -> Screen:
        rows, blank, headings = self.rows(view), self.blank(view), self.headings()
        cells = [*map(self.cells, rows), *([] if blank is None else [self.cells(blank) | {"value": ""}])]
        grid: list[Any] = [*map(html.Span, headings.values()), html.Span()]
        for index in range(len(cells)):
            grid += [self._input(field, heading, index) for field, heading in headings.items()]
            label = _("{lever}: remove row {row}", lever=_(self.lever.label), row=index + 1)
            remove = button("×", f"{self.name}.rows.remove", str(index), "close", aria_label=label)
            grid.append(remove if index < len(rows) else html.Span())
        return Screen(
            props={f"{self.name}-rows": {"children": html.Div(grid, className=f"rows fields-{len(headings)}")}},
            controls={
                f"{self.name}.rows.{field}#{index}": {"value": row[field]}
                for index, row in enumerate(cells)
                for field in headings
            },
        )

    def edits(self) -> dict[str, Edit]:
        changes = {f"{self.name}.rows.{field}": partial(self._change, field) for field in self.headings()}
        return {**changes, f"{self.name}.rows.remove": self._remove}

    def _input(self, field: str, heading: str, index: int) -> Component:
        name = f"{self.name}.rows.{field}#{index}"
        label = _("{lever}: {field}, row {row}", lever=_(self.lever.label), field=heading, row=index + 1)
        if field == "profile":
            return menu(name, label, {key: _(words) for key, words in PROFILE_LABELS.items()})
        return box(name, label, placeholder=_("add…") if field == "value" else "")

    def _change(self, field: str, view: View, text: str) -> View:
        rows, blank = self.rows(view), self.blank(view)
        index, typed = row_and_value(text, rows, may_add=blank is not None)
        if field == "value" and not typed.strip():
            return self.saved(view, rows[:index] + rows[index + 1 :])
        rows = rows if blank is None or index < len(rows) else [*rows, blank]
        with concerning(_(self.lever.label)):
            rows[index] = self.changed(view, rows[index], field, typed_text(typed))
        return self.saved(view, rows)

    def _remove(self, view: View, row: str) -> View:
        rows = self.rows(view)
        del rows[row_and_value(row, rows)[0]]
        return self.saved(view, rows)


class PathEditor(RowEditor[Point]):
    def headings(self) -> dict[str, str]:
        return {"value": _(self.lever.unit), "year": _("by year")}

    def rows(self, view: View) -> list[Point]:
        return list(path_of(view.scenario, self.name).points)

    def blank(self, view: View) -> Point | None:
        rows, dataset = self.rows(view), view.dataset
        last = rows[-1].year if rows else dataset.base_year
        if last == dataset.end_year:
            return None
        year = min(last + 10, dataset.end_year)
        return Point(
            round(neutral_value(view.comparison.what_if, self.name, year), 0 if self.lever.is_count else 2), year
        )

    def cells(self, row: Point) -> dict[str, str]:
        return {"value": formats.plain(row.value), "year": str(row.year)}

    def changed(self, view: View, row: Point, field: str, typed: str) -> Point:
        if field == "value":
            return replace(row, value=self.number(view, typed))
        year = grammar.projected_year(typed, view.dataset)
        if year != row.year and year in [point.year for point in self.rows(view)]:
            raise InputError(_("there is already a point in {year}", year=year))
        return replace(row, year=year)

    def saved(self, view: View, rows: Sequence[Point]) -> View:
        if not rows:
            return view.showing(view.scenario.without([self.name]))
        before = path_of(view.scenario, self.name)
        # As on the sliders, a new target for fertility or life expectancy does not freeze the trend.
        follow = before.follow if before.points else self.lever.may_follow and not self.lever.is_count
        path = Path(tuple(sorted(rows, key=lambda point: point.year)), follow)
        return view.showing(view.scenario.replacing(self.name, path))


class EpisodeEditor(RowEditor[Episode]):
    def headings(self) -> dict[str, str]:
        headings = {"value": _(self.lever.unit), "first": _("from"), "last": _("to")}
        return {**headings, "profile": _("who")} if self.lever.is_count else headings

    def rows(self, view: View) -> list[Episode]:
        return [
            setting for name, setting in view.scenario.settings if name == self.name and isinstance(setting, Episode)
        ]

    def blank(self, view: View) -> Episode:
        year = min(
            max((row.last_year for row in self.rows(view)), default=view.dataset.base_year + 1) + 1,
            view.dataset.end_year,
        )
        return Episode(0, year, year)

    def cells(self, row: Episode) -> dict[str, str]:
        years = {"first": str(row.first_year), "last": str(row.last_year)}
        return {"value": formats.plain(row.value), **years, "profile": row.profile or DEFAULT_PROFILE}

    def changed(self, view: View, row: Episode, field: str, typed: str) -> Episode:
        if field == "value":
            return replace(row, value=self.number(view, typed))
        if field == "profile":
            return replace(row, profile=None if typed == DEFAULT_PROFILE else grammar.choice(typed, PROFILE_LABELS))
        year = grammar.projected_year(typed, view.dataset)
        if field == "last":
            return replace(row, last_year=year)
        # A one-year episode moves as a whole.
        return replace(
            row, first_year=year, last_year=year if row.first_year == row.last_year else max(year, row.last_year)
        )

    def saved(self, view: View, rows: Sequence[Episode]) -> View:
        scenario = view.scenario.without([self.name])
        for row in rows:
            scenario = scenario.adding(self.name, str(row))
        return view.showing(scenario)


Band = tuple[int, float]


class RatesEditor(RowEditor[Band]):
    def headings(self) -> dict[str, str]:
        return {"age": _("from age"), "value": _(self.lever.unit)}

    def rows(self, view: View) -> list[Band]:
        return list(rates_of(view.scenario, self.name).bands)

    def blank(self, view: View) -> Band | None:
        age, rate = self.rows(view)[-1]
        free = sorted(set(range(view.dataset.open_age + 1)) - {age for age, _rate in self.rows(view)})
        return (min(free, key=lambda other: abs(other - age - 5)), rate) if free else None

    def cells(self, row: Band) -> dict[str, str]:
        return {"age": str(row[0]), "value": number_text(row[1])}

    def changed(self, view: View, row: Band, field: str, typed: str) -> Band:
        if field == "value":
            return row[0], self.number(view, typed)
        age = grammar.age(typed, view.dataset, youngest=0)
        if age != row[0] and age in dict(self.rows(view)):
            raise InputError(_("there is already a band from age {age}", age=age))
        return age, row[1]

    def saved(self, view: View, rows: Sequence[Band]) -> View:
        if not rows:
            raise InputError(_("Keep at least one age band."))
        return view.showing(view.scenario.replacing(self.name, AgeRates(tuple(sorted(rows)))))
