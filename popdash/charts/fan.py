"""The traces of the 80% and 95% ranges. Until a fan is ready they are empty, and the page keeps the last one."""

import numpy as np

from popdash.analysis.fan import BANDS
from popdash.charts.figure import Json, Late
from popdash.language import _


def band_name(percent: int) -> str:
    return _("{percent}% range", percent=percent)


def outlines(edges: np.ndarray) -> list[np.ndarray]:
    """Each band as a closed path: along its lower edge, and back along its upper one."""
    return [np.concatenate([edges[lower], edges[upper][..., ::-1]], axis=-1) for lower, upper in BANDS.values()]


def band(colour: str, **coordinates: np.ndarray | Late) -> Json:
    line = {"width": 0, "simplify": False}
    return {
        "type": "scatter",
        "mode": "lines",
        **coordinates,
        "fill": "toself",
        "fillcolor": f"{colour}24",
        "line": line,
        "connectgaps": True,
        "hoverinfo": "skip",
    }
