"""Native PowerPoint charts, which can be restyled and whose data opens in Excel."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from pptx.chart.data import XyChartData
from pptx.dml.color import RGBColor
from pptx.enum.chart import XL_CHART_TYPE, XL_LEGEND_POSITION, XL_MARKER_STYLE, XL_TICK_LABEL_POSITION
from pptx.enum.dml import MSO_LINE
from pptx.util import Pt

from popdash.charts.theme import LIGHT
from popdash.charts.timeline import of_run
from popdash.datasets.dataset import Series
from popdash.demography.axes import FEMALE, MALE
from popdash.formats import round_step
from popdash.language import _, with_label
from popdash.scenarios.comparison import Comparison, Track
from popdash.scenarios.indicators import PERCENT, Indicator
from popdash.wording import headlines


@dataclass(frozen=True)
class Line:
    name: str
    """It starts with our words, as the embedded workbook would take a user's "=" for a formula."""
    x: np.ndarray
    y: np.ndarray
    colour: str
    is_dashed: bool = False
    is_points: bool = False


def colour(code: str) -> RGBColor:
    return RGBColor.from_string(code.lstrip("#"))


def _runs(comparison: Comparison, own_colour: str) -> list[tuple[str, Track, str]]:
    own = _("What-if") if comparison.is_moved else "popdash"
    pinned = [
        (name, track, LIGHT.pinned_line(index)["color"])
        for index, (name, track) in enumerate(comparison.pinned.items())
    ]
    return [
        (own, comparison.what_if, own_colour),
        *pinned,
        (comparison.about.comparator, comparison.baseline, LIGHT.baseline),
    ]


def add_time_chart(slide: Any, box: Sequence[int], comparison: Comparison, colours: dict[Indicator, str]) -> None:
    lines, years = [], comparison.dataset.years
    for indicator, own_colour in colours.items():
        label = headlines.label(comparison, indicator)
        for index, (run, track, run_colour) in enumerate(runs := _runs(comparison, own_colour)):
            # Among several indicators, grey dashes would not say which is whose.
            ink = own_colour if len(colours) > 1 else run_colour
            lines.append(Line(of_run(label, run), years, track.projected(indicator), ink, index == len(runs) - 1))
        if points := indicator.official_points(comparison.dataset, comparison.ages):
            name = of_run(label, comparison.about.official_points_label)
            lines.append(Line(name, points.years, points.values, LIGHT.text, is_points=True))
    chart = _add(slide, box, lines)
    unit = next(iter(colours)).unit
    chart.value_axis.tick_labels.number_format = '0"%"' if unit is PERCENT else "0.0" if unit.decimals else "#,##0"
    _show_years(chart, years)


def add_countries_chart(slide: Any, box: Sequence[int], by_name: Mapping[str, Series]) -> None:
    inks = [LIGHT.scenario, *(LIGHT.pinned_line(index)["color"] for index in range(len(by_name) - 1))]
    lines = [
        Line(with_label(_("Country"), name), series.years, series.values, ink, index > len(LIGHT.pinned))
        for index, ((name, series), ink) in enumerate(zip(by_name.items(), inks, strict=True))
    ]
    chart = _add(slide, box, lines)
    chart.value_axis.tick_labels.number_format = "General"
    if (years := np.unique(np.concatenate([line.x for line in lines]))).size:
        _show_years(chart, years)


def _show_years(chart: Any, years: np.ndarray) -> None:
    across = chart.category_axis
    across.minimum_scale, across.maximum_scale = int(years[0]) // 10 * 10, int(years[-1])
    across.major_unit, across.tick_labels.number_format = round_step(years[-1] - years[0], 8), "0"


def add_pyramid(slide: Any, box: Sequence[int], comparison: Comparison, year_index: int) -> None:
    dataset = comparison.dataset
    edges = np.stack([dataset.age_starts, dataset.age_starts + dataset.width], axis=1).ravel()
    lines = []
    for index, (run, track, run_colour) in enumerate(runs := _runs(comparison, LIGHT.scenario)):
        sides = np.repeat(track.pyramids[year_index], 2, axis=1)
        outline = np.append(-sides[MALE], sides[FEMALE, ::-1]), np.append(edges, edges[::-1])
        lines.append(Line(of_run(_("People"), run), *outline, run_colour, index == len(runs) - 1))
    chart = _add(slide, box, lines)
    widest = max(np.abs(line.x).max() for line in lines)
    step = round_step(widest, 4)
    edge = step * math.ceil(widest / step) or 1
    chart.category_axis.minimum_scale, chart.category_axis.maximum_scale = -edge, edge
    chart.category_axis.tick_labels.number_format = "#,##0;#,##0"  # men are drawn to the left, but are not negative
    chart.value_axis.minimum_scale, chart.value_axis.maximum_scale = 0, int(edges[-1])
    chart.value_axis.tick_labels.number_format = "0"
    for axis, words in ((chart.category_axis, _("Men to the left, women to the right")), (chart.value_axis, _("Age"))):
        axis.axis_title.text_frame.text = words
        font = axis.axis_title.text_frame.paragraphs[0].runs[0].font
        font.size, font.bold = Pt(12), False


def _add(slide: Any, box: Sequence[int], lines: Sequence[Line]) -> Any:
    data = XyChartData()
    for line in lines:
        series = data.add_series(line.name)
        for x, y in zip(line.x.tolist(), line.y.tolist(), strict=True):
            if not math.isnan(y):
                series.add_data_point(x, y)
    chart = slide.shapes.add_chart(XL_CHART_TYPE.XY_SCATTER_LINES_NO_MARKERS, *box, data).chart
    chart.font.size, chart.has_title, chart.has_legend = Pt(12), False, True
    chart.legend.position, chart.legend.include_in_layout = XL_LEGEND_POSITION.RIGHT, False
    chart.legend.font.size = Pt(12 if len(lines) < 14 else 8)
    chart.value_axis.major_gridlines.format.line.color.rgb = colour(LIGHT.grid)
    for axis in (chart.category_axis, chart.value_axis):
        axis.tick_label_position = XL_TICK_LABEL_POSITION.LOW
        axis.tick_labels.number_format_is_linked = False
        axis.format.line.color.rgb = colour(LIGHT.baseline)
    for line, series in zip(lines, chart.plots[0].series, strict=True):
        series.smooth = False
        if line.is_points:
            series.format.line.fill.background()
            series.marker.style, series.marker.size = XL_MARKER_STYLE.DIAMOND, 8
            series.marker.format.fill.solid()
            series.marker.format.fill.fore_color.rgb = colour(line.colour)
            continue
        series.format.line.color.rgb = colour(line.colour)
        series.format.line.width = Pt(1.25 if line.is_dashed else 2.25)
        series.format.line.dash_style = MSO_LINE.DASH if line.is_dashed else MSO_LINE.SOLID
    return chart
