"""What-if population projections, measured against the official one."""

from collections.abc import Sequence

from popdash.analysis.parity_frames import parity_table
from popdash.datasets.catalogue import load
from popdash.errors import InputError, UnknownDataset
from popdash.models.cohort_tfr import cohort_tfr
from popdash.models.linear_ageing import linear_ageing
from popdash.models.nowcast import nowcast_tfr
from popdash.scenarios.scenario import Scenario
from popdash.scenarios.tables import Tables

__all__ = [
    "InputError",
    "Tables",
    "UnknownDataset",
    "cohort_tfr",
    "linear_ageing",
    "nowcast_tfr",
    "parity_table",
    "project",
]


def project(dataset: str, **levers: str | float | Sequence[str] | None) -> Tables:
    """Project a dataset with levers written as in a link; a lever that may repeat also takes a list.

    >>> round(project("wpp2024-jpn", tfr="1.6@2035").indicators.set_index("year").tfr[2040], 3).item()
    1.6
    """
    pairs = [
        (name, str(item))
        for name, value in levers.items()
        if value is not None
        for item in (value if isinstance(value, list | tuple) else [value])
    ]
    return Tables.of(Scenario.parse(load(dataset), pairs))
