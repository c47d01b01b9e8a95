"""Every chart by name. The page and the exports draw the same ones."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

from popdash.analysis.attribution import change_by_cause, gap_by_lever
from popdash.analysis.fan import fan_note
from popdash.analysis.variants import run_family
from popdash.charts import countries
from popdash.charts.cohorts import growth_by_cohort
from popdash.charts.figure import Chart
from popdash.charts.growth import growth
from popdash.charts.lines import age_shares, indicator_over_time
from popdash.charts.parts import Parts, parts_over_time, waterfall
from popdash.charts.pyramid import pyramid, stable_pyramid
from popdash.charts.research import ageing, nowcast
from popdash.charts.research.outcome import error_by_age, error_by_year
from popdash.charts.research.parity import PARITY_CHARTS
from popdash.charts.research.trend import trend_chart
from popdash.charts.theme import THEMES, Theme
from popdash.charts.timeline import Painter
from popdash.charts.trade_off import trade_off_chart
from popdash.charts.turning import turning_timeline
from popdash.charts.variants import family_over_time, tornado
from popdash.errors import InputError
from popdash.language import _, with_label
from popdash.scenarios import grammar, headlines
from popdash.scenarios.comparison import Comparison
from popdash.scenarios.indicators import INDICATORS, Flow, Indicator
from popdash.scenarios.wording import provenance_in_words
from popdash.trends.catalogue import MODELS, modelled
from popdash.views import solving
from popdash.views.chances import chance_in_words, fan_in
from popdash.views.research import history
from popdash.views.research.cohort_builder import with_built_tfr
from popdash.views.sliders import SLIDERS
from popdash.views.view import View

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
    return Parts(title, _("Whole gap"), indicator, parts)


def cause_parts(view: View) -> Parts:
    """A flow has no value in the base year to change from, so the population stands in for it."""
    indicator: Indicator = INDICATORS["total"] if isinstance(view.indicator, Flow) else view.indicator
    title = _(
        "{label}: change since {year}", label=headlines.label(view.comparison, indicator), year=view.dataset.base_year
    )
    return Parts(title, _("Whole change"), indicator, _change_by_cause(view.scenario, indicator))


def _solution(painter: Painter, view: View) -> Chart:
    goal, solution = view.goal, solving.solve(view, view["solve"])
    comparison = Comparison.of(view.scenario, {**view.pinned, _("Answer"): solution.scenario})
    over_time = indicator_over_time(replace(painter, comparison=comparison), goal.indicator)
    answer = with_label(_("Answer"), solving.in_words(view, solution))
    return replace(over_time, notes=[_("Goal: {goal}.", goal=goal.in_words(over_time.title)), answer])


def _chances(painter: Painter, view: View) -> Chart:
    over_time = indicator_over_time(painter, view.goal.indicator)
    return replace(over_time, notes=[chance_in_words(view)])


def _trend(painter: Painter, view: View) -> Chart:
    (lever, name), fit = history.chosen_model(view), history.chosen_fit(view)
    indicator = SLIDERS[modelled(lever)].indicator
    return trend_chart(painter, indicator, MODELS[lever][name], fit.trend if fit else None)


def _variants(painter: Painter, view: View) -> Chart:
    runs = run_family(view["family"], view.scenario.baseline, view.indicator)
    return family_over_time(painter, view["family"], view.indicator, runs)


def _outcome_ages(painter: Painter, view: View) -> Chart:
    found = history.chosen_outcome(view)
    return error_by_age(painter.theme, found, history.outcome_index(view, found))


def _built_tfr(painter: Painter, view: View) -> Chart:
    built = view.showing(with_built_tfr(view))
    over_time = indicator_over_time(replace(painter, comparison=built.comparison), INDICATORS["tfr"])
    notes = provenance_in_words(built.scenario)
    return replace(over_time, title=f"{view.dataset.about.name} · {over_time.title}", notes=notes, stands_alone=True)


_WITH_FANS = ("pyramid", "shares", "support", "growth", "indicator", "solution")
CHARTS: dict[str, Callable[[Painter, View], Chart]] = {
    "pyramid": lambda painter, view: pyramid(painter, view["group"] or None),
    "shares": lambda painter, view: age_shares(painter, view["group"] or None),
    "support": lambda painter, view: indicator_over_time(painter, INDICATORS[view["ratio"]]),
    "growth": lambda painter, view: growth(painter, view["group"] or None),
    "indicator": lambda painter, view: indicator_over_time(painter, view.indicator),
    "solution": _solution,
    "trade_off": trade_off_chart,
    "gap": lambda painter, view: waterfall(painter, gap_parts(view)),
    "gap_over_time": lambda painter, view: parts_over_time(painter, gap_parts(view)),
    "cause": lambda painter, view: waterfall(painter, cause_parts(view)),
    "cause_over_time": lambda painter, view: parts_over_time(painter, cause_parts(view)),
    "cohorts": lambda painter, view: growth_by_cohort(painter, view.comparison.what_if.cohort_growth),
    "stable": lambda painter, _view: stable_pyramid(painter),
    "turning": lambda painter, _view: turning_timeline(painter),
    "chances": _chances,
    "variants": _variants,
    "tornado": lambda painter, view: tornado(
        painter, view.indicator, run_family("single", view.scenario.baseline, view.indicator)
    ),
    "countries": countries.over_time,
    "countries_pyramids": countries.pyramids,
    "countries_turning": countries.turning,
    "countries_all": countries.ranking,
    "trend": _trend,
    "built_tfr": _built_tfr,
    **PARITY_CHARTS,
    "outcome": lambda painter, view: error_by_year(painter.theme, history.chosen_outcome(view)),
    "outcome_ages": _outcome_ages,
    "nowcast": nowcast.rolling_chart,
    "nowcast_parts": nowcast.parts_chart,
    **ageing.CHARTS,
}


def chart(name: str, view: View, theme: Theme | None = None) -> Chart:
    try:
        draw = CHARTS[grammar.choice(name, CHARTS)]
    except InputError as reason:
        raise InputError(_("There is no such chart: {reason}.", reason=reason)) from None
    painter = Painter(view.comparison, theme or THEMES[view["theme"]], view["variants"] == "on")
    if name != "chances" and not (view["fan"] == "on" and name in _WITH_FANS):
        return draw(painter, view)
    drawn = draw(replace(painter, shows_fan=True, fan=fan_in(view)), view)
    return replace(drawn, notes=[*drawn.notes, fan_note()])
