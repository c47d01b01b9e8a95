"""One chart as a small web page."""

import io
import json

import pandas as pd
import pytest
from lxml import html

import popdash
from popdash.charts.gallery import CHARTS
from popdash.exports.light_chart import light_chart
from tests.exports.pictures import ENGLISH, HOSTILE, JAPANESE, pins

SITE = "https://popdash.example.org/"


@pytest.mark.parametrize(
    "query",
    [f"dataset=wpp2024-jpn&tfr=1.6@2035&{pins(ENGLISH)}", "dataset=singapore-2015&theme=dark&countries=jpn,qat"],
    ids=["six long names", "five-year steps"],
)
def test_every_chart_is_small_and_has_a_place_for_each_row_of_its_table(view_of, query):
    view = view_of(query)
    for name in CHARTS:
        content = light_chart(name, view, SITE)
        page = html.fromstring(content)
        assert len(content) < 150_000, name
        assert (len(page.xpath("//script")), page.xpath("//*[@src]")) == (1, []), name
        assert page.xpath("//b/text()") == [], name
        assert "Source:" in page.find_class("notes")[0].text_content(), name
        wide, narrow = (json.loads(places) for places in page.xpath("//@data-places"))
        for places in (*wide.values(), *narrow.values()):
            assert len(places) == len(page.xpath("(//table)[1]/tbody/tr")), name
            assert sum(place is not None for place in places) > len(places) / 3, name


@pytest.mark.parametrize("dataset", ["wpp2024-jpn", "wpp2024-qat", "singapore-2015"])
def test_its_table_and_finding_are_the_apis(view_of, dataset):
    content = light_chart("population", view_of(f"dataset={dataset}&tfr=1.6&year=2060&{pins(ENGLISH)}"), SITE).decode()
    table = pd.read_html(io.StringIO(content.replace("−", "-")), index_col="Year")[0]
    for column, levers in (("Population", {"tfr": 1.6}), (f"Population, {HOSTILE}", {"e0": 95})):
        expected = popdash.project(dataset, **levers).indicator("total")
        assert table[column][expected.index].tolist() == pytest.approx(expected.tolist(), abs=0.5)
    headline = html.fromstring(content).findtext(".//h1")
    assert f"{table['Population'][2060] / 1e6:.3g} million people in 2060" in headline
    assert "not a forecast" in content


def test_it_links_only_to_an_address_that_others_can_open(view_of):
    view = view_of("dataset=wpp2024-jpn&tfr=1.6")
    assert html.fromstring(light_chart("support", view, SITE)).xpath("//a/@href") == [view.link(SITE)]
    assert b"127.0.0.1" not in light_chart("support", view, "http://127.0.0.1:8050/")


def test_three_centuries_of_the_busiest_chart_fit_with_fewer_rows(view_of):
    view = view_of(f"dataset=wpp2024-ind&tfr=1.6&horizon=2325&year=2063&fan=on&{pins(JAPANESE)}")
    content = light_chart("shares", view, SITE)
    page = html.fromstring(content)
    assert len(content) < 150_000
    assert "every" in page.findtext(".//summary")
    assert {"2025", "2063", "2325"} < set(page.xpath("//tbody/tr/th/text()"))
