"""One HTML file that needs no server. Its sliders move over a grid of scenarios, each of them projected in full."""

import gzip
from base64 import b64encode
from dataclasses import replace
from html import escape
from itertools import product

from dash import dcc, html
from dash.development.base_component import Component

from popdash.charts.figure import Json, dumps
from popdash.errors import InputError
from popdash.language import _
from popdash.links.sliders import SLIDERS, Slider
from popdash.links.view import View
from popdash.resources import ASSETS
from popdash.scenarios.levers import LEVERS
from popdash.scenarios.scenario import Scenario
from popdash.web.pages import embed
from popdash.web.report.grid import Stop, stops
from popdash.web.report.static_html import static_html
from popdash.web.report.tables import numbers
from popdash.web.ui import sliders, stage
from popdash.web.ui.scripts import compressed, plotly_script
from popdash.web.ui.widgets import control, named, text

MOST_BYTES = 9_500_000
# Stops for fertility, life expectancy and migration. The finest grid that fits is used.
GRIDS = ((7, 5, 5), (5, 5, 5), (5, 3, 5), (4, 3, 4), (3, 3, 3), (2, 2, 2))
_STYLES = ("base.css", "controls.css", "cards.css", "stage.css", "report/report.css")
_SCRIPTS = (
    "_shared.js",
    "texts.js",
    "templates.js",
    "paths.js",
    "reshape.js",
    "tween.js",
    "charts.js",
    "year.js",
    "report/report.js",
)


def report(view: View, site: str) -> bytes:
    view = view.choosing("view", "all").choosing("fan", "")  # a fan for every stop would not fit
    link = view.link(site)
    room = MOST_BYTES - len(_page(view, link, {}))
    first = _screen(view, [])
    held = [chart["key"] for chart in first["charts"].values()]
    each = len(_packed(_screen(view, held)))
    for counts in GRIDS:
        axes = [stops(view, slider, count) for slider, count in zip(SLIDERS.values(), counts, strict=True)]
        cells = list(product(*(enumerate(axis) for axis, _start in axes)))
        if 1.05 * each * len(cells) > room:
            continue
        screens = {
            ",".join(str(index) for index, _stop in cell): _packed(
                _screen(_view_at(view, [stop for _index, stop in cell]), held)
            )
            for cell in cells
        }
        data = {
            "sliders": {
                name: {"stops": len(axis), "start": start} for name, (axis, start) in zip(SLIDERS, axes, strict=True)
            },
            "years": view.dataset.timeline,
            "year": view.year,
            "firstYear": view.first_year,
            "first": _packed(first),
            "screens": screens,
        }
        if len(page := _page(view, link, data)) <= MOST_BYTES:
            return page
    raise InputError(
        _("This view is too large for a standalone page; end the projection earlier or remove a kept scenario.")
    )


def _view_at(view: View, cell: list[Stop]) -> View:
    parts = {slider.lever.part for slider in SLIDERS.values()}
    kept = [pair for pair in view.scenario.pairs if LEVERS[pair[0]].part not in parts]
    shown = view.showing(
        Scenario.parse(view.scenario.source, [*kept, *(pair for stop in cell for pair in stop.levers)])
    )
    for name, slider in SLIDERS.items():  # at the baseline's stop too, a slider speaks of the same year
        shown = shown.choosing(f"{name}_year", str(slider.target_year(view)))
    return shown


def _screen(view: View, held: list[str]) -> Json:
    screen = stage.show(view)
    screen.texts |= sliders.show(view).texts
    return replace(screen, controls={}).to_json(held) | {"numbers": numbers(screen.charts, is_first=not held)}


def _packed(value: Json) -> str:
    return b64encode(gzip.compress(dumps(value), 6, mtime=0)).decode()


def _lever(slider: Slider) -> Component:
    name, label = slider.name, _(slider.lever.label)
    track = named(label, dcc.Slider(id=control(name)), value_text=f"{name}.spoken")
    return html.Section(
        [html.H2(label), text(f"{name}.spoken", "value"), track, text(f"{name}.words", "hint", html.P)],
        className="lever",
    )


def _page(view: View, link: str, data: Json) -> bytes:
    def assets(names: tuple[str, ...]) -> str:
        return "\n".join((ASSETS / name).read_text(encoding="utf-8") for name in names)

    footer = html.Span(
        [
            _("The sliders stop at values that were projected in full, and no range is drawn."),
            " ",
            html.A(_("Open the full view"), href=link),
        ]
    )
    body = html.Div(embed.body(view, [_lever(slider) for slider in SLIDERS.values()], footer), className="embed report")
    data = {
        **data,
        "words": {"table": _("Table")},
        "plotly": b64encode(compressed(plotly_script())).decode(),
    }
    # "<" is escaped so that no text can close the script.
    payload = dumps(data).decode().replace("<", "\\u003c")
    title = _("{name}: population what-if", name=view.dataset.about.name)
    no_script = _("This page needs JavaScript.")
    return f"""<!DOCTYPE html>
<html lang="{view["lang"]}" data-theme="{view["theme"]}">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(title)}</title><link rel="icon" href="data:,"><style>{assets(_STYLES)}</style></head>
<body><noscript>{escape(no_script)}</noscript>{static_html(body)}
<script type="application/json" id="report-data">{payload}</script>
<script>{assets(_SCRIPTS)}</script></body></html>""".encode()
