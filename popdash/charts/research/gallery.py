"""The research tools' charts by name. They are part of the table in `charts/gallery.py`."""

from collections.abc import Callable
from dataclasses import replace

from popdash.charts.figure import Basis, Chart
from popdash.charts.lines import indicator_over_time
from popdash.charts.research import ageing, nowcast
from popdash.charts.research.outcome import error_by_age, error_by_year
from popdash.charts.research.parity import PARITY_CHARTS
from popdash.charts.research.trend import trend_chart
from popdash.charts.timeline import Painter
from popdash.scenarios.comparison import without_idle_levers
from popdash.scenarios.indicators import INDICATORS
from popdash.scenarios.levers import MOVING_LEVERS
from popdash.scenarios.wording import provenance_in_words
from popdash.trends.catalogue import MODELS, modelled
from popdash.views.research import history
from popdash.views.research.cohort_builder import with_built_tfr
from popdash.views.sliders import SLIDERS
from popdash.views.view import View


def _trend(painter: Painter, view: View) -> Chart:
    (lever, name), fit = history.chosen_model(view), history.chosen_fit(view)
    indicator = SLIDERS[modelled(lever)].indicator
    chart = trend_chart(painter, indicator, MODELS[lever][name], fit.trend if fit else None)
    return replace(chart, basis=Basis([indicator], replaced=MOVING_LEVERS, has_pins=False, has_history=True))


def _outcome_ages(painter: Painter, view: View) -> Chart:
    found = history.chosen_outcome(view)
    return error_by_age(painter.theme, found, history.outcome_index(view, found))


def _built_tfr(painter: Painter, view: View) -> Chart:
    built = View(without_idle_levers(with_built_tfr(view), [INDICATORS["tfr"]]))
    over_time = indicator_over_time(replace(painter, comparison=built.comparison), INDICATORS["tfr"])
    notes = provenance_in_words(built.scenario)
    return replace(over_time, title=f"{view.dataset.about.name} · {over_time.title}", notes=notes, stands_alone=True)


RESEARCH_CHARTS: dict[str, Callable[[Painter, View], Chart]] = {
    "trend": _trend,
    "built_tfr": _built_tfr,
    **PARITY_CHARTS,
    "outcome": lambda painter, view: error_by_year(painter.theme, history.chosen_outcome(view)),
    "outcome_ages": _outcome_ages,
    "nowcast": nowcast.rolling_chart,
    "nowcast_parts": nowcast.parts_chart,
    **ageing.CHARTS,
}
