"""An indicator's label in a comparison, and its gap in words."""

import math

from popdash import formats
from popdash.language import _
from popdash.scenarios.comparison import Comparison
from popdash.scenarios.indicators import Indicator, Stock, group_labels


def label(comparison: Comparison, indicator: Indicator) -> str:
    """An indicator's label, which names the pension age where a scenario's ratio uses one."""
    has_pension_age = any(track.result.plan.pension_age is not None for _name, track in comparison.scenarios)
    if isinstance(indicator, Stock) and indicator.uses_pension_age and has_pension_age:
        groups = group_labels(comparison.ages)
        groups["working"] = _("{age} to pension age", age=comparison.ages.lower)
        groups["old"] = _("over pension age")
        return _(indicator.label_pattern, **groups)
    return indicator.label(comparison.ages)


def gaps(comparison: Comparison, indicator: Indicator) -> list[str]:
    """The gap to the baseline in words; for the past, what kind of figure it is."""
    write, comparator = indicator.unit.write_gap, comparison.about.comparator_short
    none = _("No gap to {comparator}", comparator=comparator) if comparison.is_moved else comparison.about.comparator
    before, _gap, after = _("{gap} against {comparator}", gap="\0", comparator=comparator).partition("\0")
    nobody, least = _("Nobody to count"), 0.5 * 10.0**-indicator.unit.decimals
    texts = [
        nobody if math.isnan(gap) else none if abs(gap) <= least else before + formats.signed(write, gap) + after
        for gap in comparison.shown_gap(indicator)[1:].tolist()
    ]
    return [*[_("Past estimate")] * (len(comparison.timeline) - len(texts) - 1), _("Starting point"), *texts]
