"""The yearly TFR that follows from the built family size."""

from dataclasses import replace

from popdash.charts.figure import Chart
from popdash.charts.lines import indicator_over_time
from popdash.charts.timeline import Drawing, Painter
from popdash.links.view import View
from popdash.research.build_tfr.study import with_built_tfr
from popdash.scenarios.comparison import without_idle_levers
from popdash.scenarios.indicators import INDICATORS
from popdash.wording.assumptions import provenance_in_words


def _built_tfr(painter: Painter, view: View) -> Chart:
    built = View(without_idle_levers(with_built_tfr(view), [INDICATORS["tfr"]]))
    over_time = indicator_over_time(replace(painter, comparison=built.comparison), INDICATORS["tfr"])
    notes = provenance_in_words(built.scenario)
    return replace(over_time, title=f"{view.dataset.about.name} · {over_time.title}", notes=notes, stands_alone=True)


CHARTS: dict[str, Drawing] = {"built_tfr": _built_tfr}
