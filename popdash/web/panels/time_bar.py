"""The year cursor with playback. The page moves it by itself, without asking the server."""

from dash import dcc, html
from dash.development.base_component import Component

from popdash.language import _
from popdash.views.view import View
from popdash.web.screen import Screen
from popdash.web.widgets import attributes, control, named, text


def layout() -> Component:
    play = html.Button(
        className="play",
        **attributes(data_action="play", aria_label=_("Play the years"), aria_pressed="false"),
    )
    slider = dcc.Slider(
        id=control("year"),
        min=0,
        max=1,
        step=1,
        marks=None,
        updatemode="drag",
        allow_direct_input=False,
        included=False,
    )
    return html.Div(
        [play, text("year", "year-now"), named(_("Year"), slider, "year-track", value_text="year")],
        className="time-bar",
    )


def show(view: View) -> Screen:
    comparison = view.comparison
    years, base_year = comparison.timeline.tolist(), comparison.dataset.base_year
    marks = {str(year): str(year) for year in (years[0], base_year, years[-1])}
    if years[0] < base_year:
        marks[str(base_year)] = _("past ◂ {year} ▸ projection", year=base_year)
    return Screen(
        texts={"year": [str(year) for year in years]},
        controls={"year": {"min": years[0], "max": years[-1], "marks": marks}},
    )
