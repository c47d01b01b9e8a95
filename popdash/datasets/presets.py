"""The presets that several datasets and the families of variants have in common."""

from popdash.datasets.dataset import Preset
from popdash.language import N_, Message

_YEARS_TO_TARGET = 15


def target_year(base_year: int, end_year: int) -> int:
    return min(base_year + _YEARS_TO_TARGET, end_year)


def replacement_fertility(year: int) -> Preset:
    return Preset(Message(N_("Fertility moves to replacement level")), {"tfr": f"replacement@{year}"})


def constant_fertility() -> Preset:
    return Preset(Message(N_("Fertility stays as it is")), {"tfr": "constant"})


def constant_life_expectancy() -> Preset:
    return Preset(Message(N_("Life expectancy stops rising")), {"e0": "constant"})


def longer_lives(year: int) -> Preset:
    return Preset(Message(N_("Two more years of life")), {"e0_add": f"2@{year}"})


def no_migration() -> Preset:
    return Preset(Message(N_("No migration")), {"migration": "none"})
