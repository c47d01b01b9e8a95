"""The linear model of ageing, within the years for which it holds."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from popdash import formats
from popdash.charts.axes import Scale
from popdash.charts.curves import Curve, curve_chart
from popdash.charts.figure import Chart
from popdash.charts.timeline import Drawing, Painter
from popdash.demography.axes import Array
from popdash.language import N_, _
from popdash.links.view import View
from popdash.research.ageing.model import LAST_AGE, LinearAgeing, linear_ageing
from popdash.research.ageing.study import model_of
from popdash.research.ageing.wording import assumptions, finding

_STEPS = np.arange(LAST_AGE + 1.0)


@dataclass(frozen=True)
class Measure:
    title: str
    values: Callable[[LinearAgeing], Array]
    turns: Callable[[LinearAgeing], float | None] = lambda _model: None
    turn_label: str = ""
    scale: Scale | None = None

    def __call__(self, painter: Painter, view: View) -> Chart:
        model, theme = model_of(view), painter.theme
        bell, turn = linear_ageing(c=0, r0=model.r0), self.turns(model)
        answer = finding(view).in_sentences(0)
        curves = [
            Curve(_("Your values"), _STEPS, self.values(model), {"color": theme.scenario, "width": 2.2}),
            Curve(_("Births falling 1% a year"), _STEPS, self.values(bell), theme.baseline_line),
        ]
        chart = curve_chart(
            theme,
            _(self.title),
            answer,
            _("Years since births began to fall"),
            curves,
            scale=self.scale,
            decimals=1,
            marks=[] if turn is None else [(turn, _(self.turn_label))],
            notes=[assumptions(model), answer],
        )
        if self.scale is None:  # from zero, the room for a label is below the curve
            for label in chart.figure["layout"]["annotations"]:
                label.update(y=0, yanchor="bottom")
        return chart


def _profile(painter: Painter, view: View) -> Chart:
    model, theme = model_of(view), painter.theme
    years = min(view.number("ageing_years"), int(model.valid_for))
    later = _("After {years} years", years=formats.plain(years))
    curves = [
        Curve(later, _STEPS, model.profile(_STEPS, years), {"color": theme.scenario, "width": 2.2}),
        Curve(_("At the start"), _STEPS, model.profile(_STEPS, 0), theme.pinned_line(2)),
    ]
    return curve_chart(theme, _("People by age"), later, _("Age"), curves, decimals=1, notes=[assumptions(model)])


CHARTS: dict[str, Drawing] = {
    "ageing_profile": _profile,
    "ageing_old": Measure(N_("Aged 65 and over, %"), lambda model: 100 * model.old_share(_STEPS)),
    "ageing_median": Measure(N_("Median age"), lambda model: model.median_age(_STEPS), scale=Scale(20, 75)),
    "ageing_dependency": Measure(
        N_("Dependants per 100 aged 15–64"),
        lambda model: 100 * model.dependency(_STEPS),
        lambda model: model.bonus_ends,
        N_("Bonus ends"),
        Scale(30, 110),  # so that the dip shows; a steep rise at the very end leaves the chart
    ),
    "ageing_total": Measure(
        N_("Population, 100 at the start"),
        lambda model: 100 * model.total(_STEPS) / model.total(0),
        lambda model: model.decline_starts,
        N_("Decline starts"),
    ),
}
