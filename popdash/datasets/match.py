"""How closely a dataset's baseline reproduces the projection that it is calibrated to."""

import math
from dataclasses import dataclass

import numpy as np

from popdash import formats
from popdash.datasets.dataset import Dataset
from popdash.demography.axes import Array, Integers
from popdash.demography.graduation import regroup
from popdash.demography.projection import project
from popdash.language import _


@dataclass(frozen=True)
class Match:
    years: Integers
    published: Array
    reproduced: Array
    worst_group_persons: float

    @property
    def worst_total_percent(self) -> float:
        return float(100 * np.abs(self.reproduced / self.published - 1).max())


def match(dataset: Dataset) -> Match | None:
    official = dataset.figures.official_population
    if official is None:
        return None
    baseline = project(dataset.figures.base_population, dataset.baseline)
    groups = regroup(baseline.population[np.isin(dataset.years, official.years)], official.age_starts // dataset.width)
    return Match(
        official.years,
        published=official.values.sum(axis=(1, 2)),
        reproduced=groups.sum(axis=(1, 2)),
        worst_group_persons=float(np.abs(groups - official.values).max()),
    )


def match_in_words(dataset: Dataset) -> str:
    if not (found := match(dataset)):
        return _("There is no published projection to compare with.")
    return _(
        "With the sliders untouched, every total is within {percent}% of the {comparator}, and no published "
        "age group is off by more than {persons}. Any larger gap on screen comes from your changes.",
        percent=formats.plain(math.ceil(found.worst_total_percent * 1e4) / 1e4),
        comparator=dataset.about.comparator,
        persons=formats.whole(math.ceil(found.worst_group_persons)),
    )
