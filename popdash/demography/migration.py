"""Model age profiles of migrants (Rogers and Castro 1981). The parameters are illustrative, not fitted."""

from dataclasses import dataclass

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
        age = np.arange(110) + 0.5
        # The double exponential peaks log(rise / fall) / rise years after its location.
        past_location = age - self.peak_age + np.log(self.rise / self.fall) / self.rise
        adults = np.exp(-self.fall * past_location - np.exp(-self.rise * past_location))
        children = np.exp(-0.11 * age)
        mixed = self.child_share * children / children.sum() + (1 - self.child_share) * adults / adults.sum()
        mixed = np.pad(mixed, (0, max(0, groups * width - len(mixed))))  # nobody older moves
        return regroup(mixed, np.arange(groups) * width)


PROFILES = {
    "typical": RogersCastro(child_share=0.2, peak_age=25, rise=0.3, fall=0.11),
    "workers": RogersCastro(child_share=0.0, peak_age=26, rise=0.4, fall=0.13),
    "families": RogersCastro(child_share=0.45, peak_age=33, rise=0.22, fall=0.14),
    "retirees": RogersCastro(child_share=0.0, peak_age=65, rise=0.3, fall=0.2),
}
