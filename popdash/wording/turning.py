"""Turning points in words: their labels, their dates, and what the dates alone would hide."""

from popdash.analysis import turning
from popdash.analysis.turning import OLD_SHARES, in_time_order
from popdash.analysis.turning_dates import Turning
from popdash.language import _, with_label
from popdash.scenarios.comparison import Track
from popdash.scenarios.indicators import group_labels
from popdash.scenarios.settings import AgeLimits


def turn_labels(ages: AgeLimits) -> dict[str, str]:
    """By the names in `TURNING_NAMES`, and in their order."""
    groups = group_labels(ages)
    return {
        "replacement": _("Fertility falls below replacement"),
        "natural_decrease": _("Deaths exceed births"),
        "decline": _("Population starts to fall"),
        **{group: _("Number aged {ages} starts to fall", ages=band) for group, band in groups.items()},
        "bonus_starts": _("Demographic bonus starts"),
        "bonus_ends": _("Demographic bonus ends"),
        **{f"aged_{share}": _("{share}% are aged {ages}", share=share, ages=groups["old"]) for share in OLD_SHARES},
    }


def date_in_words(point: Turning) -> str:
    return point.words


def remarks(points: dict[str, Turning], ages: AgeLimits) -> list[str]:
    """What the dates alone would hide, each under its label."""
    labels = turn_labels(ages)
    return [with_label(labels[name], points[name].remark) for name in in_time_order(points) if points[name].remark]


def precision_notes(track: Track, points: dict[str, Turning]) -> list[str]:
    """Why some of these dates are not known to the year."""
    return turning.precision_notes(track, points)
