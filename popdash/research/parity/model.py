"""The marriage and parity fertility table, its indices and its counterfactuals (Suga, sections III and IV)."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from popdash.demography.axes import Array, Integers, divide
from popdash.research.parity.state_chain import HIGHEST_HAZARD, moves, occupancy

ORDERS = 4


class Effects(NamedTuple):
    """Of one index, by year. The first step of the chain is marriage, or without that state the first birth."""

    actual: Array
    first_step_frozen: Array
    later_steps_frozen: Array
    change: Array
    first_step_effect: Array
    later_steps_effect: Array
    residual: Array
    """The two effects interact, and each includes the change in the radix."""


@dataclass(frozen=True, eq=False)
class ParityTable:
    """A table for each year. Its states are never married, where it has that one, then 0 to 4 or more children."""

    years: Integers
    first_age: int
    radix: Array
    """`[year, state]`"""
    hazards: Array
    """`[year, age, state - 1]`"""

    @property
    def has_marriage(self) -> bool:
        return self.hazards.shape[-1] > ORDERS

    @property
    def ages(self) -> Integers:
        return self.first_age + np.arange(self.hazards.shape[1])

    @cached_property
    def shares(self) -> Array:
        """`[year, exact age, state]`"""
        return occupancy(self.radix, self.hazards)

    @property
    def births(self) -> Array:
        """Per woman, `[year, age, order]`."""
        return moves(self.shares, self.hazards)[..., -ORDERS:]

    @cached_property
    def indices(self) -> dict[str, Array]:
        """By year. Four or more children count as four."""
        by_parity = self.shares[:, -1, -ORDERS:] * np.arange(1, ORDERS + 1)
        pap, childless = by_parity.sum(axis=-1), self.shares[..., :-ORDERS].sum(axis=-1)
        found = {"pap": pap}
        if self.has_marriage:
            single = self.shares[..., 0]
            found |= {"mpap": divide(pap, 1 - single[:, -1]), "pnm": single[:, -1], **self._mean_ages("smam", single)}
        found |= {"childless": childless[:, -1], **self._mean_ages("smac1", childless)}
        return found | {f"pap{order + 1}": by_parity[:, order] for order in range(ORDERS)}

    def _mean_ages(self, name: str, waiting: Array) -> dict[str, Array]:
        """The paper's sum runs about half a year below the trapezoid's."""
        never = waiting[:, -1]
        beyond, ever = (self.ages[-1] + 1) * never, np.where(never < 1 - 1e-9, 1 - never, np.nan)
        return {
            name: (self.first_age - 1 + waiting[:, :-1].sum(axis=1) - beyond) / ever,
            f"{name}_trapezoid": (self.first_age + np.trapezoid(waiting, axis=1) - beyond) / ever,
        }

    def in_year(self, index: int) -> "ParityTable":
        return ParityTable(self.years[[index]], self.first_age, self.radix[[index]], self.hazards[[index]])

    def scaled(self, factors: Array) -> "ParityTable":
        """With a factor on each step's hazards, which stop at the highest possible."""
        return replace(self, hazards=np.minimum(self.hazards * factors, HIGHEST_HAZARD))

    def effects(self, base: int) -> dict[str, Effects]:
        """By index, since the year at position `base`. The radix stays each year's own."""
        is_first = np.arange(self.hazards.shape[-1]) == 0
        first_frozen, later_frozen = (
            replace(self, hazards=np.where(frozen, self.hazards[base], self.hazards)).indices
            for frozen in (is_first, ~is_first)
        )
        found = {}
        for name, actual in self.indices.items():
            change, first, later = (each - actual[base] for each in (actual, later_frozen[name], first_frozen[name]))
            residual = change - first - later
            found[name] = Effects(actual, first_frozen[name], later_frozen[name], change, first, later, residual)
        return found


def change_by_age(before: ParityTable, after: ParityTable, width: int = 5) -> tuple[Integers, Array]:
    """The first age of each age group, and the percent change in its births, `[year, group]`."""
    starts = np.unique(before.ages // width, return_index=True)[1]
    old, new = (np.add.reduceat(table.births.sum(axis=-1), starts, axis=1) for table in (before, after))
    return before.ages[starts] // width * width, np.nan_to_num(100 * (divide(new, old) - 1))
