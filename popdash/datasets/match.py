"""How closely a dataset's baseline reproduces the projection that it is calibrated to."""

from dataclasses import dataclass

import numpy as np

from popdash.datasets.dataset import Dataset
from popdash.demography.axes import Array, Integers
from popdash.demography.graduation import regroup
from popdash.demography.projection import Projection


@dataclass(frozen=True)
class Match:
    years: Integers
    published: Array
    reproduced: Array
    worst_group_persons: float

    @property
    def worst_total_percent(self) -> float:
        return float(100 * np.abs(self.reproduced / self.published - 1).max())


def match(dataset: Dataset, baseline: Projection) -> Match | None:
    official = dataset.figures.official_population
    if official is None:
        return None
    groups = regroup(baseline.population[np.isin(dataset.years, official.years)], official.age_starts // dataset.width)
    return Match(
        official.years,
        published=official.values.sum(axis=(1, 2)),
        reproduced=groups.sum(axis=(1, 2)),
        worst_group_persons=float(np.abs(groups - official.values).max()),
    )
