"""The year cursor with playback. The page moves it by itself, without asking the server."""

from dash import html
from dash.development.base_component import Component

from popdash.language import N_, _
from popdash.links.view import View
from popdash.web.ui.edits import Edit, typed_option
from popdash.web.ui.screen import Screen
from popdash.web.ui.widgets import action, attributes, button, drag_slider, named, text


def layout(*, can_type: bool = False) -> Component:
    play = action(None, "play", class_name="play", aria_label=_("Play the years"), aria_pressed="false")
    track = named(_("Year"), drag_slider("year"), "year-track", value_text="year")
    if not can_type:
        return html.Div([play, text("year", "year-now"), track], className="time-bar")
    year = html.Span(className="year-now", **attributes(data_year_box=_("Year to show")))
    return html.Div(
        [play, year, track, button(text("since"), "since", class_name="link", id="since")], className="time-bar"
    )


def show(view: View, *, can_type: bool = False) -> Screen:
    years, recent = view.dataset.timeline.tolist(), view.recent_year
    return Screen(
        texts={
            "year": [str(year) for year in years],
            "since": _("Since {year}", year=years[0] if view.first_year == recent else recent),
        },
        controls={"year": {"min": view.first_year, "max": years[-1]}},
        props={"since": {"hidden": recent == years[0]}} if can_type else {},
    )


def _switch_start(view: View, _value: str) -> View:
    if view.first_year == view.recent_year:
        return view.choosing("since", "start")
    return view.choosing("since", "").choosing("year", str(max(view.year, view.recent_year)))


EDITS: dict[str, Edit] = {"since": _switch_start, "year.typed": typed_option("year", N_("Year"))}
