"""Each group's marriage and parity table, from a file whose figures are checked against each other."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from popdash.demography.axes import Array, divide
from popdash.errors import InputError, errors_about
from popdash.language import N_, Message, _
from popdash.readers.grids import Sheet
from popdash.research.parity.counts_reader import EVENTS, GROUPS, STATES, Counts, label
from popdash.research.parity.intercensal import WIDTH, yearly_shares
from popdash.research.parity.model import ORDERS, ParityTable
from popdash.research.parity.rates_reader import AGES, RATES, Rates
from popdash.research.parity.reader import GroupName, read_parity
from popdash.research.parity.state_chain import HIGHEST_HAZARD

CHANGE_LIMITS = (-100.0, 100.0)
"""Of a rate, in percent."""
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Group:
    given_name: GroupName
    table: ParityTable
    tfr: Array

    @property
    def name(self) -> str:
        return str(self.given_name)

    @property
    def indices(self) -> dict[str, Array]:
        own = self.table.indices
        return own | {"tfr": self.tfr, "tfr_pap": divide(self.tfr, own["pap"])}


@dataclass(frozen=True)
class Groups:
    each: tuple[Group, ...]
    notes: tuple[Message, ...]


def read_groups(sheets: Sequence[Sheet]) -> Groups:
    found, notes = read_parity(sheets)
    groups = []
    for name, given in found.items():
        with errors_about(str(name)):
            table = _from_counts(given, notes) if isinstance(given, Counts) else _from_rates(given)
        groups.append(Group(name, table, given.tfr))
    return Groups(tuple(groups), tuple(dict.fromkeys(notes)))


def changed(table: ParityTable, percent: Sequence[float]) -> tuple[ParityTable, list[Message]]:
    """`percent` is for marriage and the four orders. A table without marriage takes the last four."""
    factors = 1 + np.array(percent[-table.hazards.shape[-1] :]) / 100
    is_capped = (table.hazards * factors > HIGHEST_HAZARD).any()
    notes = [Message(N_("Some changed rates stop at 2 a year, the highest possible."))] if is_capped else []
    return table.scaled(factors), notes


def _from_rates(rates: Rates) -> ParityTable:
    for year, age, order in np.argwhere(rates.hazards > HIGHEST_HAZARD):
        raise _too_many(RATES[order], AGES[age], rates.years[year])
    childless = np.tile(np.eye(ORDERS + 1)[0], (len(rates.years), 1))
    return ParityTable(rates.years, AGES[0], childless, rates.hazards)


def _from_counts(counts: Counts, notes: list[Message]) -> ParityTable:
    years, events = counts.years, counts.events
    for year, group, event in np.argwhere(events > HIGHEST_HAZARD):
        raise _too_many(EVENTS[event], label(GROUPS[group]), years[year])
    entering = np.array(list(counts.entering.values()))
    radix = np.stack([np.interp(years, list(counts.entering), state) for state in entering.T], axis=1)
    shares = yearly_shares({year - int(years[0]): each for year, each in counts.censuses.items()}, events, radix)
    for year, group, state in np.argwhere(shares < -_ROUNDING):
        raise InputError(
            _(
                "The share {state} at age {age} falls below 0 in {year}; the marriages and births do not fit the "
                "censuses.",
                state=repr(STATES[state]),
                age=label(GROUPS[group]),
                year=years[year],
            )
        )
    at_risk = np.maximum(shares[..., :-1], 0)
    for year, group, event in np.argwhere(events > HIGHEST_HAZARD * at_risk):
        raise _too_many(EVENTS[event], label(GROUPS[group]), years[year])
    if (last := max(counts.censuses)) < years[-1]:
        notes.append(Message(N_("No census checks the years after {year}, so they are less certain."), year=last))
    hazards = np.nan_to_num(divide(events, at_risk))
    return ParityTable(years, GROUPS[0].first, radix, hazards.repeat(WIDTH, axis=1))


def _too_many(column: str, age: object, year: int) -> InputError:
    return InputError(
        _(
            "{column} at age {age} in {year} is more than 2 a year for each woman at risk; check the units.",
            column=repr(column),
            age=age,
            year=year,
        )
    )
