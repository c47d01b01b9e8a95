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

from popdash.charts.countries import country_line
from popdash.charts.series import ChartSeries, Role, of_run
from popdash.charts.theme import LIGHT
from popdash.datasets.dataset import Dataset
from popdash.demography.axes import FEMALE, MALE
from popdash.formats import round_step
from popdash.language import _, with_label
from popdash.scenarios.indicators import PERCENT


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


def _line(series: ChartSeries, x: np.ndarray, y: np.ndarray, own_colour: str, *, is_crowded: bool = False) -> Line:
    name, run = of_run(series.measure.label, series.run.name), series.run
    if run.role is Role.OFFICIAL_POINTS:
        return Line(name, x, y, LIGHT.text, is_points=True)
    # Among several indicators, grey dashes would not say which is whose.
    ink = own_colour if is_crowded or run.role is Role.WHAT_IF else LIGHT.line_of(run)["color"]
    return Line(name, x, y, ink, is_dashed=run.role is Role.BASELINE)


def add_time_chart(slide: Any, box: Sequence[int], series: Sequence[ChartSeries], colours: Mapping[str, str]) -> None:
    """`colours` has the what-if's for each measure."""
    is_crowded = len(colours) > 1
    lines = [_line(each, each.years, each.values, colours[each.measure.name], is_crowded=is_crowded) for each in series]
    chart, unit = _add(slide, box, lines), series[0].measure.unit
    chart.value_axis.tick_labels.number_format = '0"%"' if unit is PERCENT else "0.0" if unit.decimals else "#,##0"
    _show_years(chart, series[0].years)


def add_countries_chart(slide: Any, box: Sequence[int], series: Sequence[ChartSeries]) -> None:
    lines = [
        Line(
            with_label(_("Country"), each.run.name),
            each.years,
            each.values,
            country_line(LIGHT, each.run)["color"],
            is_dashed=each.run.place > len(LIGHT.pinned),
        )
        for each in series
    ]
    chart = _add(slide, box, lines)
    chart.value_axis.tick_labels.number_format = "General"
    if (years := np.unique(np.concatenate([line.x for line in lines]))).size:
        _show_years(chart, years)


def _show_years(chart: Any, years: np.ndarray) -> None:
    across = chart.category_axis
    across.minimum_scale, across.maximum_scale = int(years[0]) // 10 * 10, int(years[-1])
    across.major_unit, across.tick_labels.number_format = round_step(years[-1] - years[0], 8), "0"


def add_pyramid(
    slide: Any, box: Sequence[int], series: Sequence[ChartSeries], dataset: Dataset, year_index: int
) -> None:
    edges = np.stack([dataset.age_starts, dataset.age_starts + dataset.width], axis=1).ravel()
    lines = []
    for each in series:
        sides = np.repeat(each.values[year_index], 2, axis=1)
        outline = np.append(-sides[MALE], sides[FEMALE, ::-1]), np.append(edges, edges[::-1])
        lines.append(_line(each, *outline, LIGHT.scenario))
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
