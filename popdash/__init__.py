"""What-if population projections, measured against the official one."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from popdash.api.projecting import project as project
    from popdash.api.tables import Tables as Tables
    from popdash.errors import InputError as InputError
    from popdash.errors import UnknownDataset as UnknownDataset
    from popdash.research.ageing.model import linear_ageing as linear_ageing
    from popdash.research.build_tfr.model import cohort_tfr as cohort_tfr
    from popdash.research.nowcast.model import nowcast_tfr as nowcast_tfr
    from popdash.research.parity.frames import parity_table as parity_table

# Each name is loaded on first use, since pandas and scipy take a second to import.
_HOMES = {
    "InputError": "errors",
    "Tables": "api.tables",
    "UnknownDataset": "errors",
    "cohort_tfr": "research.build_tfr.model",
    "linear_ageing": "research.ageing.model",
    "nowcast_tfr": "research.nowcast.model",
    "parity_table": "research.parity.frames",
    "project": "api.projecting",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'popdash' has no attribute {name!r}")
    return getattr(import_module(f"popdash.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
