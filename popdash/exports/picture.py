"""A chart that stands alone, with its title, legend, assumptions and source on it."""

from dataclasses import replace

from popdash.charts.figure import Chart, Json, literal
from popdash.charts.theme import LIGHT
from popdash.exports.drawing.overlays import LEGEND_LINE, legend_places
from popdash.exports.drawing.text import Font
from popdash.exports.provenance import chart_with_notes
from popdash.language import _
from popdash.links.view import View

THEME = replace(LIGHT, font_size=14, longest_label=42)
WIDTH, PLOT_HEIGHT = 960, 440
_EDGE = 20
_TITLE, _KEY, _NOTE = Font(20, THEME.text, 600), Font(THEME.font_size, THEME.muted), Font(12, THEME.muted)
_SLACK = 1.08
"""Plotly does not wrap, and the reader's font may be wider than ours."""
_TEXT_WIDTH = (WIDTH - 2 * _EDGE) / _SLACK


def full_title(chart: Chart, view: View) -> str:
    title = chart.title if chart.stands_alone else f"{view.dataset.about.name} · {chart.title}"
    return _("{label}, in {year}", label=title, year=view.year) if chart.shows_one_year else title


def picture(name: str, view: View) -> Json:
    """A Plotly figure, which the page or `rendering` turns into an image."""
    chart, footnotes = chart_with_notes(name, view, THEME)
    figure = chart.at(view.year_index)
    title = _TITLE.wrapped(literal(full_title(chart, view)), _TEXT_WIDTH)
    notes = _NOTE.wrapped("<br>".join(map(literal, footnotes)), _TEXT_WIDTH)
    places = legend_places(chart.legend, _KEY, _TEXT_WIDTH)

    inner = figure["layout"]["margin"]
    legend_top = _EDGE + round(_TITLE.height(title)) + 6
    top = legend_top + LEGEND_LINE * len({line for _indent, line in places}) + inner["t"] + 12
    left, bottom = inner["l"] + _EDGE, inner["b"] + round(_NOTE.height(notes)) + 2 * _EDGE
    height = top + PLOT_HEIGHT + bottom

    # Plotly would wrap one legend at the plot's width, so each column is a legend of its own.
    indents = sorted({indent for indent, _line in places})
    columns = {indent: f"legend{number if number > 1 else ''}" for number, indent in enumerate(indents, start=1)}
    keys = [key | {"legend": columns[indent]} for key, (indent, _line) in zip(chart.legend, places, strict=True)]
    corner = {"xref": "container", "yref": "container", "xanchor": "left", "yanchor": "top", "bgcolor": "rgba(0,0,0,0)"}
    legends = {
        column: {**corner, "x": (_EDGE - 4 + _SLACK * indent) / WIDTH, "y": 1 - legend_top / height}
        for indent, column in columns.items()
    }

    def block(text: str, pixels_above_plot: float, font: Font) -> Json:
        corner = {"xref": "paper", "yref": "paper", "x": 0, "y": 1, "xanchor": "left", "yanchor": "top"}
        place = {"xshift": _EDGE - left, "yshift": pixels_above_plot, "align": "left", "showarrow": False}
        return {
            **corner,
            **place,
            "text": text,
            "font": {"size": font.size, "weight": font.weight, "color": font.color},
        }

    layout = {
        **figure["layout"],
        "width": WIDTH,
        "height": height,
        "paper_bgcolor": THEME.paper,
        "margin": {**inner, "t": top, "l": left, "b": bottom, "r": inner["r"] + _EDGE},
        "showlegend": bool(chart.legend),
        **legends,
        "annotations": [
            *figure["layout"].get("annotations", []),
            block(title, top - _EDGE, _TITLE),
            block(notes, -(PLOT_HEIGHT + inner["b"] + _EDGE), _NOTE),
        ],
    }
    return {"data": [*({**trace, "showlegend": False} for trace in figure["data"]), *keys], "layout": layout}
