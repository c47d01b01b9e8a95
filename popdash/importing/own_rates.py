"""The birth and death rates that the files give, directly or as counts."""

from dataclasses import dataclass, replace

import numpy as np

from popdash.datasets.provenance import Fact, fact
from popdash.demography.axes import SEXES, Array
from popdash.demography.graduation import split_sums
from popdash.errors import InputError, errors_about
from popdash.language import _
from popdash.readers.by_age import ByAge
from popdash.readers.kinds import KIND_LABELS, MORTALITY, Kind
from popdash.readers.reading import Reading


@dataclass(frozen=True)
class OwnRates:
    kind: Kind
    tables: list[ByAge]
    read_from: Kind
    facts: tuple[Fact, ...] = ()


def own_fertility(reading: Reading) -> OwnRates | None:
    return _given(reading, (Kind.FERTILITY,)) or _from_counts(
        reading, Kind.BIRTHS, Kind.FERTILITY, "fertility_from_counts"
    )


def own_mortality(reading: Reading) -> OwnRates | None:
    found = _given(reading, MORTALITY) or _from_counts(reading, Kind.DEATHS, Kind.DEATH_RATES, "mortality_from_counts")
    if found and found.tables[-1].sexes == ("both",):
        return replace(found, facts=(*found.facts, fact("mortality_both_sexes")))
    return found


def tables_of(reading: Reading, kind: Kind) -> list[ByAge]:
    with errors_about(_(KIND_LABELS[kind])):
        return list(reading.by_kind[kind].checked().tables.values()) if kind in reading.by_kind else []


def _given(reading: Reading, kinds: tuple[Kind, ...]) -> OwnRates | None:
    present = [kind for kind in kinds if kind in reading.by_kind]
    if not present:
        return None
    kind = next((each for each in present if reading.by_kind[each].tables), present[0])
    return OwnRates(kind, tables_of(reading, kind), kind)


def _from_counts(reading: Reading, counted: Kind, kind: Kind, said: str) -> OwnRates | None:
    if not (events := tables_of(reading, counted)):
        return None
    people = {
        table.year: table
        for each in (Kind.POPULATION, Kind.EXPOSURE)
        for table in tables_of(reading, each)
        if _covers(table, events[-1])
    }
    tables = []
    for table in events:
        if all(year in people for year in (table.year, table.year - table.span)):
            at_risk = sum(_in_groups(people[year], table) for year in (table.year, table.year - table.span)) / 2
            years_lived = np.maximum(at_risk * max(table.span, 1), 1)
            tables.append(replace(table, values=table.values / years_lived))
    if not tables:
        raise InputError(
            _(
                "{label}: no year also has a population of the same ages, so no rates can be calculated.",
                label=_(KIND_LABELS[counted]),
            )
        )
    return OwnRates(kind, tables, counted, (fact(said),))


def _covers(people: ByAge, events: ByAge) -> bool:
    has_sexes = people.sexes == SEXES or people.sexes == events.sexes
    return has_sexes and people.age_starts[0] <= events.age_starts[0] and people.age_starts[-1] >= events.age_starts[-1]


def _in_groups(people: ByAge, events: ByAge) -> Array:
    edges = np.array([*people.age_starts, people.end if people.end < 100 else people.age_starts[-1] + 1])
    single = np.pad(split_sums(people.values, edges), ((0, 0), (edges[0], 0)))[:, : events.end]
    grouped = np.add.reduceat(single, events.age_starts, axis=1)
    if events.sexes == ("both",):
        return grouped.sum(axis=0, keepdims=True)
    return grouped[[people.sexes.index(sex) for sex in events.sexes]]
