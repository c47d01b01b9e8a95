"""The parts that the Explain tab draws: the gap by lever, and the change by cause."""

from functools import lru_cache

from popdash.analysis.attribution import change_by_cause, gap_by_lever
from popdash.charts.parts import Parts
from popdash.language import _
from popdash.links.view import View
from popdash.wording import headlines

# The waterfall and the lines beside it share one calculation.
_gap_by_lever, _change_by_cause = lru_cache(maxsize=4)(gap_by_lever), lru_cache(maxsize=4)(change_by_cause)


def gap_parts(view: View) -> Parts:
    comparison, indicator = view.comparison, view.indicator
    title = _(
        "{label}: gap to the {comparator}",
        label=headlines.label(comparison, indicator),
        comparator=comparison.about.comparator,
    )
    years_in_value = view.dataset.width if indicator.is_sum_over_step else 1
    parts = {name: values / years_in_value for name, values in _gap_by_lever(view.scenario, indicator).items()}
    return Parts(title, _("Whole gap"), indicator, parts, comparison.shown_gap(indicator))


def cause_parts(view: View) -> Parts:
    indicator = view.indicator
    title = _(
        "{label}: change since {year}", label=headlines.label(view.comparison, indicator), year=view.dataset.base_year
    )
    parts, values = _change_by_cause(view.scenario, indicator), view.comparison.what_if.projected(indicator)
    return Parts(title, _("Whole change"), indicator, parts, indicator.unit.shown_gap(values, values[:1]))
