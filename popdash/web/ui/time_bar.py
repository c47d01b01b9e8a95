"""The year cursor with playback. The page moves it by itself, without asking the server."""

from dash import html
from dash.development.base_component import Component

from popdash.language import _
from popdash.links.view import View
from popdash.web.ui.screen import Screen
from popdash.web.ui.widgets import action, drag_slider, named, text


def layout() -> Component:
    play = action(None, "play", class_name="play", aria_label=_("Play the years"), aria_pressed="false")
    return html.Div(
        [play, text("year", "year-now"), named(_("Year"), drag_slider("year"), "year-track", value_text="year")],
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
