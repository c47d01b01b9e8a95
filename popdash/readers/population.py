"""A file's population by year, sex and age. Where the file is ambiguous, the reader asks and does not guess."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import product
from typing import TypeVar

import numpy as np

from popdash import formats
from popdash.demography.axes import SEXES, Array
from popdash.errors import InputError, quoted
from popdash.language import _
from popdash.readers import numbers
from popdash.readers.age_groups import Cover, finest_cover
from popdash.readers.cells import Table, tables_in
from popdash.readers.grids import Cell, read_sheets
from popdash.readers.labels import ALL_AGES, OLDEST_AGE, OVER_A_PERIOD, UNKNOWN_AGE, Age, Label, label_of
from popdash.readers.vocabulary import has, normal

BROAD_GROUPS = 8
MOST_UNSTATED_SHARE = 0.05
"""A printed total may exceed its ages by this much, as it may include people of unknown age."""

Value = TypeVar("Value")
# By sex and age, the values that the file gives. More than one is a conflict.
Series = dict[tuple[str, Age], set[float]]


@dataclass(frozen=True)
class Population:
    year: int
    name: str
    """The file's other labels for it, such as a region."""
    age_starts: list[int]
    counts: Array
    """`[sex, group]`, in persons. The last group is open."""
    notes: list[str] = field(default_factory=list)


def read_population(content: bytes, year: int | None = None, region: str = "") -> tuple[list[Population], list[str]]:
    """One population for each year, and notes. `year` picks one of the file's years, or supplies it."""
    found: dict[int | None, dict[str, Series]] = defaultdict(lambda: defaultdict(lambda: defaultdict(set)))
    for table in (table for sheet in read_sheets(content) for table in tables_in(sheet)):
        for label, age, value in _values(table):
            found[label.year][", ".join(label.rest)][label.sex or "both", age].add(value)
    for key in list(found):
        found[key] = {name: series for name, series in found[key].items() if _has_sexes(series)}
        if not found[key]:
            del found[key]
    if not found:
        raise InputError(_("No table of people by age, with men and women apart, was found in this file."))

    years = sorted(key for key in found if key is not None)
    # Some coarser table of the file may be dated, while the population is not.
    groups = {
        key: max(len(cover.starts) if (cover := _cover(each)) else 0 for each in found[key].values()) for key in found
    }
    if None in found and groups[None] > max((groups[each] for each in years), default=-1):
        if year is None:
            raise InputError(_("The file does not say which year it is for; give the year."))
        found, years = {year: found[None]}, [year]
    if year is not None and year not in years:
        raise InputError(
            _(
                "The file has no figures for {year}; its years run from {first} to {last}.",
                year=year,
                first=years[0],
                last=years[-1],
            )
        )

    populations, faults = [], {}
    for each in [year] if year else years:
        try:
            populations.append(_choose(each, found[each], region))
        except InputError as fault:
            faults[each] = fault
    if not populations:
        raise faults[max(faults)]
    notes = [note for population in populations for note in population.notes]
    notes += [_("{year} is left out. {error}", year=each, error=fault) for each, fault in faults.items()]
    return populations, list(dict.fromkeys(notes))


def _values(table: Table) -> Iterator[tuple[Label, Age, float]]:
    titles = [title for title in table.titles if not has("about_the_file", title)]
    about = " ".join(titles)
    if (has("events", about) or has("not_people", about)) and not has("population", about):
        return
    said = [label_of(title) for title in titles]

    whole = Label(
        _only(label.sex for label in said), _only(label.year for label in said), _only(label.unit for label in said)
    )
    entries = [entry for entry in table.entries if _counts_people(entry.label.rest)]
    has_sex = any(entry.label.sex for entry in entries)
    mark = _decimal_mark(
        [entry.cell for entry in entries], is_in_persons=not whole.unit and not any(e.label.unit for e in entries)
    )
    for entry in entries:
        label = entry.label.over(Label(None if has_sex else whole.sex, whole.year, whole.unit))
        if not math.isnan(value := numbers.number(entry.cell, mark)):
            yield label, entry.age, round(value * (label.unit or 1), 6)


def _only(values: Iterable[Value | None]) -> Value | None:
    """What the titles say, if they agree."""
    distinct = set(values) - {None}
    return distinct.pop() if len(distinct) == 1 else None


@lru_cache(maxsize=1000)
def _counts_people(rest: tuple[str, ...]) -> bool:
    return not any(part == OVER_A_PERIOD or has("not_people", part) or has("events", part) for part in rest)


def _decimal_mark(cells: list[Cell], *, is_in_persons: bool) -> str:
    marks = numbers.decimal_marks(cells)
    if len(marks) == 1:
        return marks.pop()
    marked = next(
        (cell for cell in cells if isinstance(cell, str) and numbers.is_number(cell) and {*".,"} & {*cell}), None
    )
    if marked is None:
        return "."
    if marks and is_in_persons:  # 1.234 people is a thousand and more
        return "," if "." in marked else "."
    raise InputError(
        _(
            "It is not clear whether the mark in {text} groups digits or starts decimals; "
            "save the numbers without grouping.",
            text=quoted(marked),
        )
    )


def _has_sexes(series: Series) -> bool:
    """From childhood: a table that starts later counts only some of the people."""
    return {sex for sex, age in series if age.first >= 0} >= set(SEXES) and any(
        0 <= age.first <= 5 for _sex, age in series
    )


def _choose(year: int, candidates: dict[str, Series], region: str) -> Population:
    # A census profile has other tables by age, such as age at immigration, but only in a few broad groups.
    groups = {name: len({age for _sex, age in series if age.first >= 0}) for name, series in candidates.items()}
    names = [name for name in candidates if groups[name] > min(max(groups.values()) / 2, BROAD_GROUPS)]
    notes = []
    if wanted := ", ".join(label_of(region).rest) or normal(region):
        exact = [name for name in names if wanted in (name, *name.split(", "))]
        matching = exact or [name for name in names if wanted in name]
        if not matching and len(names) == 1:
            notes.append(_("The file holds one population, and its table does not name {name}.", name=quoted(region)))
        elif not (names := matching):
            raise _which(year, list(candidates))

    readable, faults = [], []
    for name in names:
        try:
            readable.append(_population(year, name, candidates[name]))
        except InputError as fault:
            faults.append((len(candidates[name]), fault))
    fullest = max((len(candidates[each.name]) for each in readable), default=0)
    # A faulty series as long as the others may be the one that was meant, so the rest must not stand in for it.
    if faults and (not readable or max(size for size, _fault in faults) > fullest / 2):
        raise max(faults, key=lambda fault: fault[0])[1] if len(names) == 1 or not readable else _which(year, names)

    largest, *others = sorted(readable, key=lambda each: -each.counts.sum())
    if others:
        if len(others) < 2 or not math.isclose(
            largest.counts.sum(), sum(each.counts.sum() for each in others), rel_tol=1e-3
        ):
            raise _which(year, [each.name for each in readable])
        notes.append(_("Read {name}, which is the sum of the file’s other populations.", name=quoted(largest.name)))
    largest.notes.extend(notes)
    return largest


def _which(year: int, names: list[str]) -> InputError:
    listed = ", ".join(map(quoted, names[:8])) + ", …" * (len(names) > 8)
    return InputError(_("For {year} the file has {names}; name one of them as the region.", year=year, names=listed))


def _cover(series: Series) -> Cover | None:
    return finest_cover({age for sex, age in series if sex == SEXES[0] and (SEXES[1], age) in series})


def _population(year: int, name: str, series: Series) -> Population:
    cover = _cover(series)
    if cover is None:
        covered = {
            each
            for sex, age in series
            if sex == SEXES[0] and (SEXES[1], age) in series
            for each in range(age.first, age.last + 1)
        }
        gap = next((age for age in range(OLDEST_AGE) if age not in covered), 0)
        raise InputError(
            _("For {year}, age {age} has no count for men or for women, or its age groups overlap.", year=year, age=gap)
        )
    counts = np.empty((len(SEXES), len(cover.labels)))
    for (row, sex), (column, age) in product(enumerate(SEXES), enumerate(cover.labels)):
        values = series[sex, age]
        if len(values) > 1 or not 0 <= min(values) < 1e10:
            raise InputError(
                _(
                    "For {year}, age {age} has two different counts, or an impossible one.",
                    year=year,
                    age=cover.starts[column],
                )
            )
        counts[row, column] = min(values)

    notes = (
        [_("The last age, {age}, is taken to include everyone older.", age=cover.starts[-1])]
        if cover.is_open_assumed
        else []
    )
    unknown = sum(max(series.get((sex, UNKNOWN_AGE), {0})) for sex in SEXES)
    if unknown:
        notes.append(
            _("{count} people of unknown age are left out of {year}.", count=formats.whole(unknown), year=year)
        )
    return Population(year, name, cover.starts, counts, notes + _check_totals(year, series, cover, counts))


def _check_totals(year: int, series: Series, cover: Cover, counts: Array) -> list[str]:
    ages = cover.labels
    # Where the oldest group is not marked as open, a larger total more likely means that it is missing.
    unstated = 0 if cover.is_open_assumed else MOST_UNSTATED_SHARE
    sums = {**dict(zip(SEXES, counts.sum(axis=1), strict=True)), "both": counts.sum()}
    printed = {
        sex: max(series[sex, ALL_AGES]) - max(series.get((sex, UNKNOWN_AGE), {0}))
        for sex in sums
        if (sex, ALL_AGES) in series
    }
    if "both" not in printed and all(("both", age) in series for age in ages):
        printed["both"] = sum(max(series["both", age]) for age in ages)
    # Each cell is rounded by itself, to whatever they are all multiples of.
    rounding = len(ages) * max(1, np.gcd.reduce(counts.round().astype(np.int64), axis=None))
    notes = []
    for sex, total in printed.items():
        values = {"year": year, "sum": formats.whole(sums[sex]), "total": formats.whole(total)}
        if not -rounding <= total - sums[sex] <= unstated * total + rounding:
            raise InputError(_("For {year} the ages add up to {sum}, but the file’s total is {total}.", **values))
        if total - sums[sex] > rounding:
            notes.append(_("For {year} the ages add up to {sum}, but the file’s total is {total}.", **values))
    return notes
