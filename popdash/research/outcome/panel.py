"""How a projection turned out."""

import numpy as np
from dash import html
from dash.development.base_component import Component

from popdash import formats
from popdash.charts import gallery
from popdash.charts.figure import Table
from popdash.demography.axes import Array
from popdash.demography.graduation import regroup
from popdash.language import N_, _, paragraph
from popdash.links.view import View
from popdash.research.controls import question
from popdash.research.outcome.errors import CAUSES, Outcome
from popdash.research.outcome.study import chosen_outcome, outcome_index
from popdash.scenarios.indicators import band_labels
from popdash.web.ui import picker
from popdash.web.ui.edits import option
from popdash.web.ui.panel import Panel, Shared
from popdash.web.ui.screen import Screen
from popdash.web.ui.widgets import chart_card, chart_keys, labelled, menu, table, text

_CHARTS = ("outcome", "outcome_ages")
_BANDS = (0, 15, 65)


def layout(_view: View) -> list[Component]:
    asked = _(
        "How far was a projection from what happened, and why? "
        "Choose an old projection at the top of the page, and then the later figures here."
    )
    form = [
        labelled(_("Later figures"), menu("observed", _("Later figures"), [], searchable=True)),
        labelled(_("Year"), menu("observed_year", _("Year"), []), "short"),
    ]
    return [
        question(asked),
        html.Div(form, className="form"),
        html.Div([chart_card(name, [chart_keys(name)]) for name in _CHARTS], className="split short"),
        table("outcome", _("Projected and observed")),
        html.P([text("outcome.name", tag=html.Strong), " ", text("outcome.notes")], className="hint"),
    ]


def show(view: View) -> Screen:
    found = chosen_outcome(view)
    index = outcome_index(view, found)
    example = {"value": "", "label": _("Example: the 2015 Singapore study")}
    with_ages = [
        str(year) for year, groups in zip(found.years, found.observed, strict=True) if np.isfinite(groups).all()
    ]
    return Screen(
        charts={name: gallery.chart(name, view) for name in _CHARTS},
        texts={"outcome.name": found.title, "outcome.notes": paragraph(found.notes)},
        tables={"outcome": _table(found, index)},
        controls={
            "observed": {"options": [example, *picker.dataset_options(view["observed"])], "value": view["observed"]},
            "observed_year": {"options": with_ages, "value": str(found.years[index])},
        },
    )


def _table(found: Outcome, index: int) -> Table:
    def row(label: str, projected: float, observed: float, parts: list[float]) -> list[str]:
        error = projected - observed
        percent = formats.signed(formats.fixed(2), 100 * error / max(observed, 1)) + "%"
        return [
            label,
            formats.whole(projected),
            formats.whole(observed),
            formats.signed(formats.whole, error),
            percent,
            *(formats.signed(formats.whole, part) for part in parts),
        ]

    def bands(values: Array) -> list[float]:
        return regroup(values[index].sum(axis=0), found.age_starts.searchsorted(_BANDS)).tolist()

    rows = [
        row(
            str(year),
            found.projected[at].sum(),
            found.observed_totals[at],
            [part[at].sum() for part in found.parts.values()],
        )
        for at, year in enumerate(found.years.tolist())
    ]
    by_band = zip(
        band_labels(_BANDS), *map(bands, (found.projected, found.observed, *found.parts.values())), strict=True
    )
    rows += [
        [_("By age, in {year}", year=found.years[index])],
        *(row(label, projected, observed, parts) for label, projected, observed, *parts in by_band),
    ]
    return Table(
        [_("Year"), _("Projected"), _("Observed"), _("Error"), "%", *(_(CAUSES[cause]) for cause in found.parts)], rows
    )


def _choose_observed(view: View, dataset_id: str) -> View:
    return view.choosing("observed_year", "").choosing("observed", dataset_id)


PANEL = Panel(
    N_("How a projection turned out"),
    layout,
    show,
    edits={"observed": _choose_observed, "observed_year": option("observed_year")},
    lacks=lambda view: set(Shared) - ({Shared.SLIDERS} if view["observed"] else set()),
)
