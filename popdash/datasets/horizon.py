"""Carrying a dataset past the end of its assumptions."""

from dataclasses import replace

import numpy as np

from popdash.datasets.dataset import Dataset
from popdash.language import _


def extend(dataset: Dataset, end_year: int) -> Dataset:
    """Holds the last step's assumptions. The comparator is renamed, as its publisher never went this far."""
    if end_year == dataset.end_year:
        return dataset
    steps = np.arange((end_year - dataset.base_year) // dataset.width)
    held = dataset.baseline.during(np.minimum(steps, dataset.baseline.steps - 1))
    comparator = _("{comparator} extended to {year}", comparator=dataset.about.comparator, year=end_year)
    return replace(
        dataset,
        figures=replace(dataset.figures, baseline=held),
        about=replace(dataset.about, comparator=comparator, comparator_short=_("Baseline")),
    )
