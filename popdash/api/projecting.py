"""What a Python user calls."""

from collections.abc import Sequence

from popdash.api.tables import Tables
from popdash.datasets.catalogue import load
from popdash.scenarios.scenario import Scenario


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
