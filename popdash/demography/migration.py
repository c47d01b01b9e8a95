"""Model age profiles of migrants (Rogers and Castro 1981). The parameters are illustrative, not fitted."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from popdash.demography.axes import Array
from popdash.demography.graduation import regroup


@dataclass(frozen=True)
class RogersCastro:
    """A falling curve of children plus one skewed peak of adults."""

    child_share: float
    peak_age: float
    rise: float
    fall: float

    def shares(self, groups: int, width: int) -> Array:
        """Each age group's share of the migrants; they add up to one."""
        return regroup(_by_single_age(self, groups * width), np.arange(groups) * width)


@lru_cache(maxsize=32)
def _by_single_age(profile: RogersCastro, least_ages: int) -> Array:
    age = np.arange(110) + 0.5
    # The double exponential peaks log(rise / fall) / rise years after its location.
    past_location = age - profile.peak_age + np.log(profile.rise / profile.fall) / profile.rise
    adults = np.exp(-profile.fall * past_location - np.exp(-profile.rise * past_location))
    children = np.exp(-0.11 * age)
    mixed = profile.child_share * children / children.sum() + (1 - profile.child_share) * adults / adults.sum()
    return np.pad(mixed, (0, max(0, least_ages - len(mixed))))  # nobody older moves


PROFILES = {
    "typical": RogersCastro(child_share=0.2, peak_age=25, rise=0.3, fall=0.11),
    "workers": RogersCastro(child_share=0.0, peak_age=26, rise=0.4, fall=0.13),
    "families": RogersCastro(child_share=0.45, peak_age=33, rise=0.22, fall=0.14),
    "retirees": RogersCastro(child_share=0.0, peak_age=65, rise=0.3, fall=0.2),
}
