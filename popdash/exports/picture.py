"""A chart that stands alone, with its title, legend, assumptions and source on it."""

import html
import math
import textwrap
from dataclasses import replace

from popdash import formats
from popdash.charts.figure import Chart, Json, literal
from popdash.charts.theme import LIGHT
from popdash.exports.provenance import chart_with_notes
from popdash.language import _
from popdash.links.view import View

THEME = replace(LIGHT, font_size=14)
WIDTH, PLOT_HEIGHT = 960, 440
_EDGE, _TITLE_LINE, _LEGEND_LINE, _NOTE_LINE = 20, 26, 22, 16
_TITLE_COLUMNS, _LEGEND_COLUMNS, _NOTE_COLUMNS = 78, 100, 140


def full_title(chart: Chart, view: View) -> str:
    title = chart.title if chart.stands_alone else f"{view.dataset.about.name} · {chart.title}"
    return _("{label}, in {year}", label=title, year=view.year) if chart.shows_one_year else title


def picture(name: str, view: View) -> Json:
    """A Plotly figure. The browser turns it into SVG or PNG, so a server needs no Chromium."""
    chart, footnotes = chart_with_notes(name, view, THEME)
    figure = chart.at(view.year_index)
    title = _wrapped(full_title(chart, view), _TITLE_COLUMNS)
    notes = [line for note in footnotes for line in _wrapped(note, _NOTE_COLUMNS)]
    # Plotly wraps a legend into columns as wide as its longest entry.
    widths = [formats.columns(html.unescape(key["name"])) + 9 for key in chart.legend]
    per_line = len(widths) if sum(widths) <= _LEGEND_COLUMNS else _LEGEND_COLUMNS // max(widths)
    legend_lines = math.ceil(len(widths) / max(per_line, 1))

    inner = figure["layout"]["margin"]
    legend_top = _EDGE + _TITLE_LINE * len(title) + 6
    top = legend_top + _LEGEND_LINE * legend_lines + inner["t"] + 12
    left, bottom = inner["l"] + _EDGE, inner["b"] + _NOTE_LINE * len(notes) + 2 * _EDGE
    height = top + PLOT_HEIGHT + bottom

    def block(lines: list[str], pixels_above_plot: float, **font: object) -> Json:
        corner = {"xref": "paper", "yref": "paper", "x": 0, "y": 1, "xanchor": "left", "yanchor": "top"}
        place = {"xshift": _EDGE - left, "yshift": pixels_above_plot, "align": "left", "showarrow": False}
        return {**corner, **place, "text": "<br>".join(map(literal, lines)), "font": font}

    layout = {
        **figure["layout"],
        "width": WIDTH,
        "height": height,
        "paper_bgcolor": THEME.paper,
        "margin": {**inner, "t": top, "l": left, "b": bottom, "r": inner["r"] + _EDGE},
        "showlegend": bool(chart.legend),
        "legend": {
            "orientation": "h",
            "xanchor": "left",
            "xref": "container",
            "yref": "container",
            "x": (_EDGE - 4) / WIDTH,
            "y": 1 - legend_top / height,
            "yanchor": "top",
            "maxheight": 400,
        },
        "annotations": [
            *figure["layout"].get("annotations", []),
            block(title, top - _EDGE, size=20, weight=600, color=THEME.text),
            block(notes, -(PLOT_HEIGHT + inner["b"] + _EDGE), size=12),
        ],
    }
    return {"data": [*({**trace, "showlegend": False} for trace in figure["data"]), *chart.legend], "layout": layout}


def _wrapped(text: str, columns: int) -> list[str]:
    """Plotly does not wrap. Wide characters take two columns."""
    return textwrap.wrap(text, columns * len(text) // formats.columns(text))
