"""The linear model of ageing that a view's sliders set."""

from popdash.links.view import View
from popdash.research.ageing.model import LinearAgeing, linear_ageing


def model_of(view: View) -> LinearAgeing:
    """The page asks for the fall in births, 1 + c, which needs no picture to explain it."""
    return linear_ageing(c=view.number("births_fall") - 1, r0=view.number("earlier_growth") / 100)
