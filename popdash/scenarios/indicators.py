"""The table of indicators. It feeds the charts, the key figures and the tables."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from popdash import formats
from popdash.datasets.dataset import Dataset, Series
from popdash.demography.age_structure import AgeStructure
from popdash.demography.axes import FEMALE, MALE, Array, divide
from popdash.demography.fertility import total_fertility
from popdash.demography.life_table import life_expectancy
from popdash.formats import Format
from popdash.language import N_, _
from popdash.scenarios.result import People, Result
from popdash.scenarios.settings import AgeLimits


@dataclass(frozen=True)
class Unit:
    label: str
    write: Format
    write_gap: Format


PEOPLE = Unit(N_("people"), formats.people, formats.people)
PERCENT = Unit(N_("percent"), formats.percent, formats.points)
RATIO = Unit(N_("ratio"), formats.fixed(2), formats.fixed(2))
PER_100 = Unit(N_("per 100"), formats.fixed(1), formats.fixed(1))
YEARS = Unit(N_("years"), formats.fixed(1), formats.fixed(1))
CHILDREN = Unit(N_("children per woman"), formats.fixed(2), formats.fixed(2))


def group_labels(ages: AgeLimits) -> dict[str, str]:
    return {
        "young": f"0–{ages.lower - 1}",
        "working": f"{ages.lower}–{ages.upper - 1}",
        "old": f"{ages.upper}+",
    }


@dataclass(frozen=True)
class Indicator(ABC):
    name: str
    label_pattern: str
    """`{young}`, `{working}` and `{old}` stand for the groups' ages."""
    unit: Unit

    def label(self, ages: AgeLimits) -> str:
        return _(self.label_pattern, **group_labels(ages))

    @abstractmethod
    def values(self, result: Result) -> Array:
        """`[..., time]` from the base year on, as the tables give it."""

    def per_year(self, result: Result) -> Array:
        """As the charts give it: counts over a longer step are divided by its years."""
        return self.values(result)

    def past(self, dataset: Dataset, ages: AgeLimits) -> Series | None:
        return dataset.figures.past_points.get(self.name)

    def official_points(self, dataset: Dataset, ages: AgeLimits) -> Series | None:
        """Published figures hold for the publisher's age limits only."""
        if self.label(ages) != self.label(AgeLimits(*dataset.about.ages)):
            return None
        return dataset.figures.official_points.get(self.name)


@dataclass(frozen=True)
class Stock(Indicator):
    """Describes the population at one date."""

    formula: Callable[[People], Array]
    uses_pension_age: bool = field(default=False, kw_only=True)

    def values(self, result: Result) -> Array:
        return self.formula(result.people)

    def past(self, dataset: Dataset, ages: AgeLimits) -> Series | None:
        table = dataset.figures.past_population
        if table is None:
            return None
        return Series(
            table.years,
            self.formula(People(AgeStructure.of(table.values, table.age_starts), ages, ages.upper)),
        )


@dataclass(frozen=True)
class Flow(Indicator):
    """Describes the step that ends in a year, so the base year has none."""

    formula: Callable[[Result], Array]

    def values(self, result: Result) -> Array:
        by_step = self.formula(result)
        return np.concatenate([np.full_like(by_step[..., :1], np.nan), by_step], axis=-1)

    def per_year(self, result: Result) -> Array:
        return self.values(result) / (result.dataset.width if self.unit is PEOPLE else 1)


def _total(people: People) -> Array:
    return people.structure.total


def _young(people: People) -> Array:
    return people.structure.under(people.ages.lower)


def _working(people: People) -> Array:
    return people.structure.between(people.ages.lower, people.ages.upper)


def _old(people: People) -> Array:
    return people.structure.between(people.ages.upper, None)


def _supporters(people: People) -> Array:
    return people.structure.between(people.ages.lower, people.pension_age)


def _pensioners(people: People) -> Array:
    return people.structure.between(people.pension_age, None)


def _dependants(people: People) -> Array:
    return _young(people) + _pensioners(people)


def _ratio(
    numerator: Callable[[People], Array], denominator: Callable[[People], Array], per: float = 1
) -> Callable[[People], Array]:
    return lambda people: per * divide(numerator(people), denominator(people))


def _e0(result: Result) -> Array:
    return life_expectancy(result.assumptions.survival, result.dataset.width)


# The order is that of the indicators table's columns, whose first eleven are fixed.
# fmt: off
_TABLE: tuple[Indicator, ...] = (
    Stock("total", N_("Population"), PEOPLE, _total),
    Stock("young", N_("People aged {young}"), PEOPLE, _young),
    Stock("working", N_("People aged {working}"), PEOPLE, _working),
    Stock("old", N_("People aged {old}"), PEOPLE, _old),
    Stock("support_ratio", N_("Aged {working} per person {old}"), RATIO,
          _ratio(_supporters, _pensioners), uses_pension_age=True),
    Flow("births", N_("Births"), PEOPLE, lambda result: result.projection.births),
    Flow("deaths", N_("Deaths"), PEOPLE, lambda result: result.projection.deaths),
    Flow("net_migration", N_("Net migration"), PEOPLE, lambda result: result.projection.net_migration),
    Flow("tfr", N_("Fertility"), CHILDREN,
         lambda result: total_fertility(result.assumptions.fertility, result.dataset.width)),
    Flow("e0_male", N_("Men’s life expectancy"), YEARS, lambda result: _e0(result)[..., MALE]),
    Flow("e0_female", N_("Women’s life expectancy"), YEARS, lambda result: _e0(result)[..., FEMALE]),
    Flow("e0", N_("Life expectancy"), YEARS, lambda result: _e0(result).mean(axis=-1)),
    Flow("migration_shortfall", N_("Shortfall in migration"), PEOPLE,
         lambda result: np.round(result.projection.shortfall, 3) + 0.0),
    Stock("share_young", N_("Share aged {young}"), PERCENT, _ratio(_young, _total, 100)),
    Stock("share_working", N_("Share aged {working}"), PERCENT, _ratio(_working, _total, 100)),
    Stock("share_old", N_("Share aged {old}"), PERCENT, _ratio(_old, _total, 100)),
    Stock("median_age", N_("Median age"), YEARS, lambda people: people.structure.median),
    Stock("old_age_dependency", N_("Aged {old} per 100 aged {working}"), PER_100,
          _ratio(_pensioners, _supporters, 100), uses_pension_age=True),
    Stock("child_dependency", N_("Aged {young} per 100 aged {working}"), PER_100,
          _ratio(_young, _supporters, 100), uses_pension_age=True),
    Stock("total_dependency", N_("Aged {young} or {old} per 100 aged {working}"), PER_100,
          _ratio(_dependants, _supporters, 100), uses_pension_age=True),
)
# fmt: on
INDICATORS = {indicator.name: indicator for indicator in _TABLE}
