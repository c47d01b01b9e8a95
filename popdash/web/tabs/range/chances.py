"""The chance that an indicator ends below a value."""

from dataclasses import replace
from typing import Any

import numpy as np
from dash import html
from dash.development.base_component import Component

from popdash import formats
from popdash.analysis.fan import TRAJECTORIES
from popdash.analysis.levels import todays_level
from popdash.charts import gallery
from popdash.language import N_, _
from popdash.links.view import View
from popdash.rounding import to_digits
from popdash.scenarios import grammar
from popdash.scenarios.age_indicators import indicator_named
from popdash.web.ui.edits import concerning
from popdash.web.ui.indicator_menu import indicator_menu, menu_props
from popdash.web.ui.panel import Panel
from popdash.web.ui.screen import Screen
from popdash.web.ui.typed_values import level_for_a_box, typed_level, typed_whole
from popdash.web.ui.widgets import box, chart_card, labelled, text, tick_box, ticked
from popdash.wording.chances import chance_in_words, limits_of_testing, range_in_words


def layout(_view: View) -> list[Component]:
    form = [
        labelled(_("Indicator"), indicator_menu("chance.indicator")),
        labelled(_("below"), box("chance.value", _("Value"), "long")),
        labelled(_("in"), box("chance.year", _("Year of the chance"), "year")),
        tick_box(_("Show the range in every chart"), "fan"),
    ]
    return [
        html.Div(form, className="form"),
        html.Div(
            [text("chance", tag=html.P), html.Progress(className="catching-up")], className="answer", role="status"
        ),
        html.Div([chart_card("chances", [text("chances.readout")])], className="split single short"),
        text("chances.method", "hint", html.P),
    ]


def show(view: View) -> Screen:
    asked = view.chance
    method = _(
        "The ranges are popdash’s estimate, not the office’s. They come from {count} simulated futures around the "
        "sliders’ scenario. Each starts in {year}, and its starting population, fertility, mortality and migration "
        "are as far off as they have been in past forecasts. A war or an exodus can fall outside the ranges.",
        year=view.dataset.base_year,
        count=formats.whole(TRAJECTORIES),
    )
    return Screen(
        charts={"chances": gallery.chart("chances", view)},
        texts={
            "chance": chance_in_words(view),
            "chances.readout": range_in_words(view),
            "chances.method": " ".join([method, *limits_of_testing(view.dataset)]),
        },
        controls={
            "chance.indicator": menu_props(view, asked.indicator),
            "chance.value": {"value": level_for_a_box(asked.value, None, asked.indicator)},
            "chance.year": {"value": str(asked.year)},
        },
        props=ticked("fan", is_on=view["fan"] == "on"),
    )


def _asking(view: View, **changes: Any) -> View:
    return view.choosing("chance", str(replace(view.chance, **changes)))


def _choose_indicator(view: View, name: str) -> View:
    """The old value would mean nothing, so the question becomes whether it ends below today's level."""
    indicator = indicator_named(name, view.scenario)
    values = view.comparison.baseline.projected(indicator)
    return _asking(view, indicator=indicator, value=float(f"{next(iter(values[~np.isnan(values)]), 0):.3g}"))


def _set_value(view: View, typed: str) -> View:
    indicator = view.chance.indicator
    with concerning(_("Value")):
        value, multiple = typed_level(typed, indicator)
        if multiple is not None:
            value = to_digits(multiple * todays_level(indicator, view.scenario), 4)
    return _asking(view, value=value)


def _set_year(view: View, typed: str) -> View:
    with concerning(_("Year of the chance")):
        year = grammar.result_year(typed_whole(typed), view.dataset)
    return _asking(view, year=year)


PANEL = Panel(
    N_("Chances"),
    layout,
    show,
    edits={"chance.indicator": _choose_indicator, "chance.value": _set_value, "chance.year": _set_year},
)
