"""Another dataset's rates, from its past to its last projected year."""

from dataclasses import dataclass

import numpy as np

from popdash.datasets.catalogue import load
from popdash.datasets.dataset import PANDEMIC_YEARS, AgeTable
from popdash.demography.axes import Array
from popdash.demography.graduation import fertility_by_age
from popdash.demography.life_table import survival_of_rates
from popdash.errors import InputError, quoted
from popdash.importing.schedules import Schedule, log_hazard
from popdash.language import SOURCE_LANGUAGE, _, speaking


@dataclass(frozen=True)
class Lender:
    name: str
    """In one language, since it is stored and so decides the id."""
    ages: tuple[int, int]
    is_japan: bool
    fertility: Schedule
    log_hazard: Schedule

    @classmethod
    def of(cls, dataset_id: str, open_age: int) -> "Lender":
        if load(dataset_id).width != 1:
            raise InputError(_("{id} has five-year steps, so it cannot lend its rates.", id=quoted(dataset_id)))
        with speaking(SOURCE_LANGUAGE):
            dataset = load(dataset_id)
        figures, years = dataset.figures, dataset.path_years

        def joined(past: AgeTable | None, earlier: Array, later: Array) -> Schedule:
            if past is None:
                return Schedule(years.astype(float), later)
            usual = ~np.isin(past.years, PANDEMIC_YEARS)
            return Schedule(np.append(past.years[usual], years).astype(float), np.concatenate([earlier[usual], later]))

        births, deaths, nothing = figures.past_fertility, figures.past_death_rates, np.empty(0)
        fertility = np.zeros((len(years), open_age + 1))
        fertility[:, :70] = dataset.baseline.fertility[:, :70]
        return cls(
            f"{dataset.about.name} ({dataset.about.comparator})",
            dataset.about.ages,
            dataset.id.endswith("-jpn"),
            joined(
                births, fertility_by_age(births.values, births.closed_edges, open_age) if births else nothing, fertility
            ),
            joined(
                deaths,
                log_hazard(survival_of_rates(deaths.values, deaths.age_starts), open_age) if deaths else nothing,
                log_hazard(dataset.baseline.survival, open_age),
            ),
        )
