"""The small chart under a slider. It is plain SVG, as three more Plotly charts would slow every drag."""

from base64 import b64encode

import numpy as np

from popdash.charts.figure import Json, dumps
from popdash.charts.theme import FONT, Theme
from popdash.demography.axes import Array, Integers
from popdash.scenarios.comparison import Comparison
from popdash.scenarios.indicators import Indicator

WIDTH, HEIGHT = 104, 50
_LEFT, _RIGHT, _TOP, _BOTTOM = 3, WIDTH - 3, 4, HEIGHT - 14


def sparkline(comparison: Comparison, indicator: Indicator, target_year: int, theme: Theme) -> str:
    """The past, the baseline and the chosen path, as an image's address."""
    years = comparison.dataset.years[1:]
    baseline, chosen = (track.projected(indicator)[1:] for track in (comparison.baseline, comparison.what_if))
    past = comparison.history(indicator)
    first_year = int(past.years[0] if past else comparison.dataset.base_year)
    everything = np.concatenate([baseline, chosen, past.values if past else []])
    low, span = everything.min(), np.ptp(everything)

    def position(years: Integers, values: Array) -> Array:
        x = np.interp(years, [first_year, comparison.dataset.end_year], [_LEFT, _RIGHT])
        share = (values - low) / span if span > 1e-3 else np.full(len(values), 0.5)
        return np.column_stack([x, _BOTTOM - share * (_BOTTOM - _TOP)]).round(1)

    def line(years: Integers, values: Array, style: str) -> str:
        points = dumps(position(years, values).ravel()).decode().strip("[]")
        return f'<polyline points="{points}" fill="none" stroke-linejoin="round" {style}/>'

    [(x, y)] = position(np.array([target_year]), np.interp([target_year], years, chosen))
    parts = [
        line(past.years, past.values, f'stroke="{theme.muted}" stroke-width="1"') if past else "",
        line(years, chosen, f'stroke="{theme.scenario}" stroke-width="2"'),
        line(years, baseline, f'stroke="{theme.baseline}" stroke-width="1.2" stroke-dasharray="3 2"'),
        f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3" fill="{theme.scenario}"/>',
        f'<g font-family="{FONT}" font-size="9" fill="{theme.muted}"><text y="{HEIGHT - 1}">{first_year}</text>',
        f'<text x="{WIDTH}" y="{HEIGHT - 1}" text-anchor="end">{years[-1]}</text></g>',
    ]
    return _image("".join(parts), WIDTH, HEIGHT)


def line_sample(line: Json) -> str:
    """A Plotly line style, for a legend outside the chart."""
    dashes = line["dash"].replace("solid", "none")
    return _image(f'<path d="M0 4h24" stroke="{line["color"]}" stroke-width="2" stroke-dasharray="{dashes}"/>', 24, 8)


def _image(content: str, width: int, height: int) -> str:
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}">{content}</svg>'
    return "data:image/svg+xml;base64," + b64encode(svg.encode()).decode()
