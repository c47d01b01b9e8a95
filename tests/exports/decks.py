"""Reading slides back."""

import io

from pptx import Presentation


def deck_at(client, query, name="briefing"):
    response = client.get(f"/_export/{name}.pptx?{query}")
    assert response.status_code == 200, response.text
    return Presentation(io.BytesIO(response.data))


def charts_in(slides):
    """By their headings."""
    return {shape.name: shape.chart for slide in slides for shape in slide.shapes if shape.has_chart}


def lines_in(chart):
    """Each line's x and y, by its name."""
    return {
        line.name: tuple([float(each) for each in line._element.xpath(f"c:{axis}Val//c:v/text()")] for axis in "xy")
        for line in chart.plots[0].series
    }


def labels_in(chart):
    return [" ".join(label.xpath(".//a:t/text()")) for label in chart._chartSpace.xpath("//c:dLbl")]


def words_on(slide):
    return " ".join(slide.element.xpath("//a:t/text()"))
