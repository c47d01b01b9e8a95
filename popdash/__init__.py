"""What-if population projections, measured against the official one."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from popdash.analysis.parity_frames import parity_table as parity_table
    from popdash.api import project as project
    from popdash.errors import InputError as InputError
    from popdash.errors import UnknownDataset as UnknownDataset
    from popdash.models.cohort_tfr import cohort_tfr as cohort_tfr
    from popdash.models.linear_ageing import linear_ageing as linear_ageing
    from popdash.models.nowcast import nowcast_tfr as nowcast_tfr
    from popdash.scenarios.tables import Tables as Tables

# Each name is loaded on first use, since pandas and scipy take a second to import.
_HOMES = {
    "InputError": "errors",
    "Tables": "scenarios.tables",
    "UnknownDataset": "errors",
    "cohort_tfr": "models.cohort_tfr",
    "linear_ageing": "models.linear_ageing",
    "nowcast_tfr": "models.nowcast",
    "parity_table": "analysis.parity_frames",
    "project": "api",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'popdash' has no attribute {name!r}")
    return getattr(import_module(f"popdash.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
