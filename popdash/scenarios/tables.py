"""A result as the two public tables, and as CSV or JSON."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import orjson
import pandas as pd

from popdash.demography.axes import SEXES
from popdash.errors import InputError, quoted
from popdash.language import _
from popdash.scenarios.indicators import INDICATORS
from popdash.scenarios.result import Result, run
from popdash.scenarios.scenario import Scenario
from popdash.scenarios.wording import assumptions_in_words, caveat

TABLES = ("indicators", "population")
FORMATS = ("csv", "json")

Columns = dict[str, Any]


@dataclass(frozen=True)
class Tables:
    """A projected scenario. Counts are persons, unrounded, at the dataset's reference date."""

    scenario: Scenario
    result: Result

    @classmethod
    def of(cls, scenario: Scenario) -> "Tables":
        return cls(scenario, run(scenario))

    @cached_property
    def indicators(self) -> pd.DataFrame:
        """One row a year. Flows and rates belong to the step that ends in it."""
        return pd.DataFrame(self._indicator_columns())

    @cached_property
    def population(self) -> pd.DataFrame:
        """One row for each year, sex and age group."""
        return pd.DataFrame(self._population_columns()).astype({"age_to": "Int64"})

    @property
    def notes(self) -> list[str]:
        """Where the result is not quite what was asked for, and why."""
        return self.result.notes

    def render(self, table: str, file_format: str) -> bytes:
        for name, value, allowed in (("table", table, TABLES), ("format", file_format, FORMATS)):
            if value not in allowed:
                raise InputError(
                    _(
                        "There is no {name} {value}; use one of {allowed}.",
                        name=name,
                        value=quoted(value),
                        allowed=", ".join(allowed),
                    )
                )
        if file_format == "csv":
            return getattr(self, table).to_csv(index=False, lineterminator="\n").encode()
        columns = self._indicator_columns() if table == "indicators" else self._population_columns()
        rows = zip(*(column.tolist() for column in columns.values()), strict=True)
        return orjson.dumps({**self._provenance(), "rows": [dict(zip(columns, row, strict=True)) for row in rows]})

    def _provenance(self) -> dict[str, object]:
        dataset = self.result.dataset
        return {
            "dataset": dataset.id,
            "query": self.scenario.query,
            "caveat": caveat(self.scenario),
            "assumptions": assumptions_in_words(self.scenario),
            "inferred": dataset.about.inferred_short,
            "reference_date": dataset.about.reference_date,
            "notes": self.notes,
        }

    def _indicator_columns(self) -> Columns:
        values = {name: indicator.values(self.result) for name, indicator in INDICATORS.items()}
        return {"year": self.result.dataset.years, **values}

    def _population_columns(self) -> Columns:
        dataset, population = self.result.dataset, self.result.projection.population
        time, sex, age = np.indices(population.shape).reshape(3, -1)
        last_ages = np.array([*(dataset.age_starts[1:] - 1).tolist(), None])
        return {
            "year": dataset.years[time],
            "sex": np.array(SEXES)[sex],
            "age_from": dataset.age_starts[age],
            "age_to": last_ages[age],
            "population": population.flatten(),
        }
