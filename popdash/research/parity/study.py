"""What a view asks of the marriage and parity table, and the scenario that uses its changed rates."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from popdash.datasets.own_table import load_table
from popdash.language import Message, _, current_language
from popdash.links.view import View
from popdash.readers.grids import read_sheets
from popdash.research.own_tables import own_table
from popdash.research.parity.example import example_csv
from popdash.research.parity.groups import Group, Groups, changed, read_groups
from popdash.research.parity.indices import PARITY_INDICES, PARITY_RATES
from popdash.research.parity.model import Effects, ParityTable, change_by_age
from popdash.research.parity.policy_dates import read_dates
from popdash.scenarios.scenario import Scenario
from popdash.scenarios.settings import AgeRates

LEVER, LEVER_LIMITS = "fertility_by_age", (-100, 500)


@lru_cache(maxsize=4)
def _example(_language: str) -> Groups:
    """Its file, which can be downloaded, names the groups in the reader's language."""
    return read_groups(read_sheets(example_csv().encode()))


# A drag changes none of these.
_effects = lru_cache(maxsize=24)(ParityTable.effects)
_in_year = lru_cache(maxsize=24)(ParityTable.in_year)


@lru_cache(maxsize=24)
def _changed(table: ParityTable, percent: tuple[float, ...]) -> tuple[ParityTable, list[Message]]:
    return changed(table, percent)


@dataclass(frozen=True)
class Study:
    """A link may ask for a group, a year or an index that its table lacks. The usual one stands in, with a note."""

    view: View

    @cached_property
    def groups(self) -> Groups:
        table_id = self.view["parity_table"]
        return own_table(read_groups, table_id) if table_id else _example(current_language())

    @property
    def group_number(self) -> int:
        number = int(self.view["parity_group"])
        return number if number <= len(self.groups.each) else 1

    @property
    def group(self) -> Group:
        return self.groups.each[self.group_number - 1]

    @property
    def has_marriage(self) -> bool:
        return self.group.table.has_marriage

    @cached_property
    def index_names(self) -> list[str]:
        known = (
            name for each in self.groups.each for name, values in each.indices.items() if np.isfinite(values).any()
        )
        return list(dict.fromkeys(known))

    @property
    def index(self) -> str:
        return self.view["parity_index"] if self.view["parity_index"] in self.index_names else "pap"

    @property
    def split_index(self) -> str:
        """The TFR is observed, so it has no counterfactuals."""
        return self.index if self.index in self.group.table.indices else "pap"

    def _year(self, option: str, usual: int) -> int:
        years = self.group.table.years.tolist()
        return int(self.view[option]) if self.view[option] and int(self.view[option]) in years else years[usual]

    @property
    def base_year(self) -> int:
        return self._year("parity_base", 0)

    @property
    def year(self) -> int:
        return self._year("parity_year", -1)

    def effects(self, group: Group) -> dict[str, Effects]:
        """Empty for a group that lacks the base year."""
        years = group.table.years.tolist()
        return _effects(group.table, years.index(self.base_year)) if self.base_year in years else {}

    @property
    def percent(self) -> tuple[float, ...]:
        return tuple(map(self.view.number, PARITY_RATES))

    @property
    def before(self) -> ParityTable:
        return _in_year(self.group.table, self.group.table.years.tolist().index(self.year))

    @property
    def after(self) -> ParityTable:
        return _changed(self.before, self.percent)[0]

    @cached_property
    def bands(self) -> list[tuple[int, float]]:
        """The percent change in births from each age. Beyond the table's ages nothing changes."""
        starts, [change] = change_by_age(self.before, self.after)
        return [*zip(starts.tolist(), change.round(1).tolist(), strict=True), (int(starts[-1]) + 5, 0.0)]

    @cached_property
    def scenario(self) -> Scenario:
        if not any(change for _age, change in self.bands):
            return self.view.scenario.without([LEVER])
        oldest = self.view.dataset.open_age
        bands = tuple((age, min(change, LEVER_LIMITS[1])) for age, change in self.bands if age <= oldest)
        return self.view.scenario.replacing(LEVER, AgeRates(bands))

    @property
    def dates(self) -> list[tuple[int, str]]:
        return read_dates(self.view["policies"])

    @property
    def source(self) -> str:
        if table_id := self.view["parity_table"]:
            return _("Source: {name}.", name=load_table(table_id).name)
        return _("Source: a made-up example. These groups do not exist.")

    @property
    def notes(self) -> list[str]:
        notes = [str(note) for note in (*self.groups.notes, *_changed(self.before, self.percent)[1])]
        used = [
            ("parity_group", self.group_number, _("Group"), self.group.name),
            ("parity_index", self.index, _("Measure"), _(PARITY_INDICES[self.index].label)),
            ("parity_base", self.base_year, _("Change since"), self.base_year),
            ("parity_year", self.year, _("Rates of the year"), self.year),
        ]
        notes += [
            _("This table lacks what was chosen for “{label}”, so {used} is used.", label=label, used=shown)
            for name, value, label, shown in used
            if self.view[name] not in ("", str(value))
        ]
        if self.view.number("parity_marriage") and not self.has_marriage:
            notes.append(_("This table has no marriages, so the change to them is left out."))
        years = self.group.table.years
        if outside := [str(year) for year, _words in self.dates if not years[0] <= year <= years[-1]]:
            notes.append(_("Policy dates outside this group’s years: {years}.", years=", ".join(outside)))
        if max(change for _age, change in self.bands) > LEVER_LIMITS[1]:
            notes.append(_("In the projection, the change at any age stops at 500%."))
        return notes

    @property
    def effect_labels(self) -> dict[str, str]:
        """By the field of `Effects`."""
        first, later = (
            (_("Marriage effect"), _("Effect of couples’ births"))
            if self.has_marriage
            else (_("First-birth effect"), _("Later-birth effect"))
        )
        return {
            "change": _("Whole change"),
            "first_step_effect": first,
            "later_steps_effect": later,
            "residual": _("Left over"),
        }
