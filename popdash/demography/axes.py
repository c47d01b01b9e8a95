"""The array type, and what the positions on its axes mean."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Integers = NDArray[np.int64]

MALE, FEMALE = 0, 1
SEXES = ("male", "female")


def by_sex(female_share: Array | float) -> Array:
    """A share of women `[...]` as the shares of both sexes, `[..., sex]`."""
    return np.stack([1 - np.asarray(female_share), np.asarray(female_share)], axis=-1)


def divide(numerator: Array, denominator: Array) -> Array:
    """A ratio that is NaN, not infinite, where nobody is left in the denominator."""
    return numerator / np.where(denominator > 0, denominator, np.nan)
