"""A short piece of a chart's line, for a key outside the chart."""

from base64 import b64encode

from popdash.charts.figure import Json


def line_sample(line: Json) -> str:
    """A Plotly line style, as an image's address."""
    dashes = line["dash"].replace("solid", "none")
    path = f'<path d="M0 4h24" stroke="{line["color"]}" stroke-width="2" stroke-dasharray="{dashes}"/>'
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 8">{path}</svg>'
    return "data:image/svg+xml;base64," + b64encode(svg.encode()).decode()
