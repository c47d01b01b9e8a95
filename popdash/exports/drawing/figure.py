"""A whole figure as SVG, in the order in which Plotly lays its parts on each other."""

import orjson

from popdash.charts.figure import Json, dumps
from popdash.exports.drawing import axes, overlays
from popdash.exports.drawing.bars import bars
from popdash.exports.drawing.contour import contour
from popdash.exports.drawing.frame import Frame
from popdash.exports.drawing.scatter import scatter
from popdash.exports.drawing.svg import Box, element, group, rectangle
from popdash.exports.drawing.vocabulary import check


def plain(figure: Json) -> Json:
    """As a browser would get it: arrays are lists, and NaN is None."""
    return orjson.loads(dumps(figure))


def svg_of(figure: Json, width: int, height: int) -> str:
    figure = plain(figure)
    check(figure)
    frame, layout = Frame(figure, width, height), figure["layout"]
    shapes = layout.get("shapes", [])
    parts = [
        element("defs", "".join(panel.clip for panel in frame.panels.values())),
        rectangle(Box(0, 0, width, height), layout["paper_bgcolor"]),
        rectangle(frame.plot, layout["plot_bgcolor"]),
        *(overlays.shape(frame, shape) for shape in shapes if shape.get("layer") == "below"),
        *map(axes.grid, frame.panels.values()),
        *_traces(frame, figure["data"]),
        *(axes.labels(frame, name) for name in frame.axes),
        *(overlays.shape(frame, shape) for shape in shapes if shape.get("layer") != "below"),
        *(overlays.annotation(frame, each) for each in layout.get("annotations", [])),
        *overlays.legends(frame, figure["data"]),
    ]
    size = {"width": width, "height": height, "viewBox": f"0 0 {width} {height}"}
    style = {"font_family": layout["font"]["family"], "fill": "none", "stroke_miterlimit": 2}
    return element("svg", "".join(parts), xmlns="http://www.w3.org/2000/svg", **size, **style)


def _traces(frame: Frame, traces: list[Json]) -> list[str]:
    maps, columns, lines = ([each for each in traces if each["type"] == kind] for kind in ("contour", "bar", "scatter"))
    drawn = [*(contour(frame, each) for each in maps), *bars(frame, columns), *(scatter(frame, each) for each in lines)]
    named = zip([*maps, *columns, *lines], drawn, strict=True)
    return [group([markup], data_name=trace.get("name")) for trace, markup in named]
