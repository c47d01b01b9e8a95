"""Carrying a dataset past the end of its assumptions."""

from dataclasses import dataclass, replace

import numpy as np

from popdash.datasets.dataset import Dataset, Describable, Description
from popdash.language import _


@dataclass(frozen=True)
class _Extended:
    published: Describable
    end_year: int

    def description(self) -> Description:
        """The comparator is renamed, as its publisher never went this far."""
        about = self.published.description()
        comparator = _("{comparator} extended to {year}", comparator=about.comparator, year=self.end_year)
        return replace(about, comparator=comparator, comparator_short=_("Baseline"))


def extend(dataset: Dataset, end_year: int) -> Dataset:
    """Holds the last step's assumptions."""
    if end_year == dataset.end_year:
        return dataset
    steps = np.arange((end_year - dataset.base_year) // dataset.width)
    held = dataset.baseline.during(np.minimum(steps, dataset.baseline.steps - 1))
    return Dataset(dataset.id, _Extended(dataset.facts, end_year), replace(dataset.figures, baseline=held))
