"""Curves that extend a mortality index whose fall is slowing (Suga 2015, 2.3; Ishii 2013, note 4).

Each is linear in all but one parameter. That one is searched on a grid, which needs no starting
values, cannot fail to converge, and fits all of a bootstrap's samples at once.
"""

from collections.abc import Callable

import numpy as np
from scipy.special import ndtri

from popdash.demography.axes import Array, Integers

CURVE_PARAMETERS = 3
BOOTSTRAP_SAMPLES = 1000
_BENDS = np.geomspace(1e-3, 20, 1000)
"""From all but a straight line to a fall that is over early in the observed span."""

Shape = Callable[[Array, Array], Array]


def _exponential(bend: Array, time: Array) -> Array:
    return np.exp(-bend * time)


def _logarithmic(bend: Array, time: Array) -> Array:
    return np.log1p(bend * time)


def _fit(shape: Shape, years: Integers, index: Array, wanted: Integers) -> tuple[Array, Array]:
    """The least-squares `A * shape + C` for each `index[sample, year]` in the `wanted` years, and its bend."""
    span = years[-1] - years[0]
    shapes = shape(_BENDS[:, None], (years - years[0]) / span)
    means = shapes.mean(axis=1, keepdims=True)
    lengths = np.linalg.norm(shapes - means, axis=1, keepdims=True)
    explained = index @ ((shapes - means) / lengths).T
    best = np.abs(explained).argmax(axis=1)
    scale = np.take_along_axis(explained, best[:, None], axis=1) / lengths[best]
    extended = shape(_BENDS[best, None], (wanted - years[0]) / span)
    return index.mean(axis=1, keepdims=True) + scale * (extended - means[best]), _BENDS[best]


def exponential_curve(years: Integers, index: Array, wanted: Integers) -> Array | None:
    """`A * exp(B * t) + C` in the `wanted` years; None unless the index falls, and ever more slowly."""
    if len(years) <= CURVE_PARAMETERS:
        return None
    (curve,), (bend,) = _fit(_exponential, years, index[None], wanted)
    return curve if _BENDS[0] < bend < _BENDS[-1] and curve[-1] < curve[0] else None


def mean_curve(years: Integers, index: Array, wanted: Integers) -> Array:
    """The mean of the exponential and logarithmic fits to `index[..., year]`; straight if the fall is not slowing."""
    fits = [_fit(shape, years, np.atleast_2d(index), wanted)[0] for shape in (_exponential, _logarithmic)]
    return np.mean(fits, axis=0).reshape(*index.shape[:-1], len(wanted))


def margin_of_error(years: Integers, index: Array, wanted: Integers, coverage: float = 0.99) -> Array:
    """Half the interval around `mean_curve`, from its variance over resampled residuals plus theirs."""
    fitted = mean_curve(years, index, years)
    # Residuals are smaller than the errors they stand for, by what the parameters absorbed.
    errors = (index - fitted) * np.sqrt(len(years) / (len(years) - CURVE_PARAMETERS))
    samples = fitted + np.random.default_rng(0).choice(errors, (BOOTSTRAP_SAMPLES, len(years)))
    return ndtri((1 + coverage) / 2) * np.sqrt(mean_curve(years, samples, wanted).var(axis=0) + errors.var())
