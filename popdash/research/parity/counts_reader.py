"""Women by marriage and children at each census, with the yearly marriages and births by order."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from popdash import formats
from popdash.demography.axes import Array, Integers
from popdash.errors import InputError, quoted
from popdash.language import N_, Message, _
from popdash.readers.labels import ALL_AGES, UNKNOWN_AGE, Age, age_of
from popdash.research.parity.headed_rows import Row

EVENTS = ("First marriages", "Births 1", "Births 2", "Births 3", "Births 4")
STATES = ("Never married", "Married 0", "Married 1", "Married 2", "Married 3", "Married 4+")
REQUIRED = ("Year", "Age", "Women", *EVENTS, *STATES)
HEADINGS = {
    "Group": ("population", "country", "code", "集団"),
    "Year": ("年", "年次"),
    "Age": ("age group", "年齢"),
    "Women": ("女性人口",),
    "First marriages": ("初婚数",),
    "Births 1": ("first births", "第1子"),
    "Births 2": ("second births", "第2子"),
    "Births 3": ("third births", "第3子"),
    "Births 4": ("fourth births", "第4子"),
    "All births": ("total births", "出生数"),
    "Never married": ("未婚",),
    **{state: (state.replace("Married ", "既婚") + "人",) for state in STATES[1:]},
}
TEENS, *GROUPS = (Age(first, first + 4) for first in range(15, 50, 5))
AT_ENTRY = Age(20, 20)
_WHOLES = (1, 100, 1000)


@dataclass(frozen=True)
class Counts:
    """From the first census on, for the age groups 20-24 to 45-49."""

    years: Integers
    events: Array
    """Per woman, `[year, group, event]`."""
    censuses: dict[int, Array]
    """Shares `[group, state]`, by year."""
    entering: dict[int, Array]
    """Shares at exact age 20, by year."""
    tfr: Array
    """NaN without the births of all orders."""


def label(age: Age) -> str:
    return f"{age.first}-{age.last}"


def read_counts(rows: Sequence[Row], notes: list[Message]) -> Counts:
    by_key = _by_year_and_age(rows, notes)

    def row(year: int, age: Age) -> Row:
        if (year, age) not in by_key:
            raise InputError(_("There is no row for age {age} in {year}.", age=label(age), year=year))
        return by_key[year, age]

    census_years = sorted(
        {year for (year, age), each in by_key.items() if age != AT_ENTRY and any(map(each.has, STATES))}
    )
    if not census_years:
        raise InputError(_("No year has a census; fill in {names} for at least one.", names=", ".join(STATES)))
    if min(by_key)[0] < census_years[0]:
        notes.append(Message(N_("Years before the first census, {year}, are left out."), year=census_years[0]))
    years = range(census_years[0], max(by_key)[0] + 1)
    events = [[_per_woman(row(year, age), EVENTS) for age in GROUPS] for year in years]
    censuses = {year: np.array([_shares(row(year, age)) for age in GROUPS]) for year in census_years}
    if entering := {year: _shares(each) for (year, age), each in sorted(by_key.items()) if age == AT_ENTRY}:
        for year in census_years:
            if year not in entering:
                raise InputError(_("There is no row for age {age} in {year}.", age=20, year=year))
    else:
        entering = {year: (_shares(row(year, TEENS)) + censuses[year][0]) / 2 for year in census_years}
    tfr = np.full(len(years), np.nan)
    if any(each.has("All births") for each in by_key.values()):
        has_teens = any(age == TEENS and each.has("All births") for (_year, age), each in by_key.items())
        ages = [TEENS, *GROUPS] if has_teens else GROUPS
        tfr = 5 * np.array([sum(_all_births(row(year, age)) for age in ages) for year in years])
        if not has_teens:
            notes.append(Message(N_("The TFR leaves out births before age 20.")))
    return Counts(np.array(years), np.array(events), censuses, entering, tfr)


def _by_year_and_age(rows: Sequence[Row], notes: list[Message]) -> dict[tuple[int, Age], Row]:
    found: dict[tuple[int, Age], Row] = {}
    year = None
    for row in rows:
        # A merged cell gives its year once.
        year = row.year("Year") if row.has("Year") or year is None else year
        age = (age_of(row.label("Age")) or [None])[0] if row.has("Age") else None
        if age == ALL_AGES:
            continue
        if age and (age == UNKNOWN_AGE or 0 <= age.last < TEENS.first or age.first > GROUPS[-1].last):
            notes.append(Message(N_("Rows of unknown age, or outside ages 15 to 49, are left out.")))
            continue
        if age is None or age not in (TEENS, AT_ENTRY, *GROUPS):
            choices = ", ".join([*map(label, (TEENS, *GROUPS)), "20"])
            raise row.refusal(
                "Age", _("{text} is not one of {choices}", text=quoted(row.cells["Age"]), choices=choices)
            )
        if (year, age) in found:
            raise repeated(row, found[year, age])
        found[year, age] = row
    return found


def repeated(row: Row, earlier: Row) -> InputError:
    return InputError(
        _(
            "{place} has the same year and age as {earlier}; remove one, or name their groups in a column 'Group'.",
            place=row.place,
            earlier=earlier.place,
        )
    )


def _per_woman(row: Row, columns: Sequence[str]) -> list[float]:
    if not (women := row.amount("Women")):
        raise row.refusal("Women", _("it must be above 0"))
    return [row.amount(column) / women for column in columns]


def _all_births(row: Row) -> float:
    if row.amount("All births") < 0.99 * sum(row.amount(order) for order in EVENTS[1:] if row.has(order)):
        raise row.refusal("All births", _("it is less than the births of orders 1 to 4"))
    return _per_woman(row, ["All births"])[0]


def _shares(row: Row) -> Array:
    counts = np.array([row.amount(state) for state in STATES])
    # A sum that is neither a whole nor about the number of women means mixed units, or a state left out.
    is_whole = any(abs(counts.sum() / whole - 1) < 0.02 for whole in _WHOLES)
    women = row.amount("Women") if row.has("Women") else counts.sum()
    if not is_whole and not 0.75 * women < counts.sum() < 1.25 * women:
        raise InputError(
            _(
                "{place}: the six census columns add up to {total}, not to 1, to 100 or to about the number of women.",
                place=row.place,
                total=formats.plain(counts.sum()),
            )
        )
    return counts / counts.sum()
