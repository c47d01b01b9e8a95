"""Numbers as a reader would say them."""

import math
import re
from collections.abc import Callable
from functools import cache

from popdash.language import _

Format = Callable[[float], str]
UNDEFINED = "–"
_NON_ZERO_DIGIT = re.compile("[1-9]")


@cache
def fixed(decimals: int) -> Format:
    pattern = f"z,.{decimals}f"

    def write(value: float) -> str:
        if math.isnan(value):
            return UNDEFINED
        return format(value, pattern).replace("-", "−")

    return write


whole = fixed(0)


def percent(value: float) -> str:
    return UNDEFINED if math.isnan(value) else f"{fixed(1)(value)}%"


def points(value: float) -> str:
    return _("{number} points", number=fixed(1)(value))


def people(value: float) -> str:
    """Three significant digits: 38,300 or 5.87 million. A projection does not know more."""
    rounded = float(f"{value:.3g}")
    if abs(rounded) >= 1e9:
        return _("{number} billion", number=_with_three_digits(rounded / 1e9))
    if abs(rounded) >= 1e6:
        return _("{number} million", number=_with_three_digits(rounded / 1e6))
    return whole(rounded)


def _with_three_digits(value: float) -> str:
    return f"{value:#.3g}".rstrip(".").replace("-", "−") if abs(value) < 1000 else whole(value)


def compact(value: float) -> str:
    """For an axis, where there is little room: 250k or 1.5M."""
    for size, suffix in ((1e9, "bn"), (1e6, "M"), (1e3, "k")):
        if abs(value) >= size:
            return plain(value / size) + suffix
    return plain(value)


def plain(value: float) -> str:
    """Up to six decimals, without trailing zeros."""
    return fixed(6)(value).rstrip("0").rstrip(".")


def signed(write: Format, value: float) -> str:
    """A value that rounds to zero has no sign."""
    text = write(value)
    return f"+{text}" if value > 0 and _NON_ZERO_DIGIT.search(text) else text


def round_step(span: float, most_steps: int) -> float:
    """The smallest of 1, 2 or 5 times a power of ten that crosses `span` in `most_steps`."""
    rough = max(span, 1e-9) / most_steps
    power = 10.0 ** math.floor(math.log10(rough))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough)
