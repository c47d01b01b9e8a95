"""A figure, its CSV, the workbook, the slides and the report give the same numbers under the same names."""

import html
import io
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import popdash
from popdash.charts import gallery
from popdash.datasets import dataset_file
from popdash.datasets.dataset import Series, Variant
from popdash.datasets.store import OPERATOR
from tests.exports.decks import charts_in, deck_at, lines_in
from tests.made_up import imported, three_files

PIN = "A & <b>B</b>"
DATASETS = ["singapore-2015", "wpp2024-ner", "wpp2024-qat", "wpp2024-mco"]
YEAR = 2040
DIGITS = 1e-4  # figures and their tables are rounded to four decimals


@pytest.fixture(scope="module", params=DATASETS)
def dataset(request):
    return request.param


@pytest.fixture(scope="module")
def query(dataset):
    return f"dataset={dataset}&tfr=1.6@2035&pin=A %26 <b>B</b>|migration=none&year={YEAR}"


@pytest.fixture(scope="module")
def runs(dataset, query, view_of):
    """Each run's own projection, by its name."""
    return {
        "What-if": popdash.project(dataset, tfr="1.6@2035"),
        PIN: popdash.project(dataset, migration="none"),
        view_of(query).dataset.about.comparator: popdash.project(dataset),
    }


@pytest.fixture(scope="module")
def sheets(client, query):
    return pd.read_excel(download(client, "workbook.xlsx", query), sheet_name=None, engine="openpyxl")


@pytest.fixture(scope="module")
def slides(client, query):
    """Each chart's lines, by its heading."""
    return {heading: lines_in(chart) for heading, chart in charts_in(deck_at(client, query).slides).items()}


def download(client, file, query):
    response = client.get(f"/_export/{file}?{query}")
    assert response.status_code == 200, response.text
    return io.BytesIO(response.data)


def drawn(client, chart, query):
    """What the tooltips show, by each line's name and year."""
    lines = {}
    for trace in client.get(f"/_export/{chart}.figure?{query}").json["data"]:
        if trace.get("hovertemplate"):
            points = zip(trace["x"], trace.get("customdata", trace["y"]), strict=True)
            lines.setdefault(html.unescape(trace["name"]), {}).update((x, y) for x, y in points if y is not None)
    return lines


def csv_of(client, chart, query):
    return pd.read_csv(download(client, f"{chart}.csv", query)).drop(columns="Notes").dropna(how="all")


def on_slide(run, view):
    about = view.dataset.about
    return about.comparator_short if run == about.comparator else run


def in_chart(label, run):
    return label if run == "What-if" else f"{label}, {run}"


@pytest.mark.parametrize(
    ("chart", "indicator"), [("population", "total"), ("shares", "share_old"), ("support", "support_ratio")]
)
def test_every_file_has_each_runs_own_numbers(client, view_of, query, runs, sheets, slides, chart, indicator):
    label = next(
        each.measure.label for each in gallery.chart(chart, view_of(query)).series if each.measure.name == indicator
    )
    figure, table = drawn(client, chart, query), csv_of(client, chart, query).set_index("Year")
    book = sheets["Indicators"].set_index(["Scenario", "Year"])
    (heading,) = (heading for heading in book if heading.startswith(f"{label} ("))
    for run, result in runs.items():
        expected, name = result.indicator(indicator), in_chart(label, run)
        years, values = expected.index.tolist(), expected.tolist()
        assert [figure[name][year] for year in years] == pytest.approx(values, abs=DIGITS)
        assert table[name][years].tolist() == pytest.approx(values, abs=DIGITS)
        assert book[heading][run].to_dict() == pytest.approx(expected.to_dict(), rel=1e-14)
        short, old = on_slide(run, view_of(query)), f"{view_of(query).comparison.ages.upper}+"
        line = slides["Share in each age group"][in_chart(old, short)] if chart == "shares" else slides[label][short]
        assert tuple(axis[-len(years) :] for axis in line) == (years, values)


def test_deaths_are_positive_and_yearly_except_in_the_workbook(client, view_of, query, runs, sheets, slides):
    in_steps, width = runs["What-if"].indicator("deaths").dropna(), view_of(query).dataset.width
    years, yearly = in_steps.index.tolist(), (in_steps / width).tolist()
    assert min(yearly) > 0
    figure = drawn(client, "growth", query)
    assert [figure["Deaths"][year] for year in years] == pytest.approx(yearly, abs=DIGITS)
    assert csv_of(client, "growth", query).set_index("Year").Deaths[years].tolist() == pytest.approx(yearly, abs=DIGITS)
    assert slides["Change each year"]["Deaths"] == (years, yearly)
    book = sheets["Indicators"].set_index(["Scenario", "Year"]).filter(like="Deaths (").squeeze()
    assert book["What-if"][years].tolist() == pytest.approx(in_steps.tolist(), rel=1e-14)


def test_every_file_has_each_runs_own_pyramid(client, view_of, query, runs, sheets, slides):
    table, book = csv_of(client, "pyramid", query), sheets["Population"].query("Year == @YEAR")
    traces = client.get(f"/_export/pyramid.figure?{query}").json["data"]
    for run, result in runs.items():
        people = result.population.query("year == @YEAR")
        men, women = (people[people.sex == sex].population.to_numpy() for sex in ("male", "female"))
        assert book[f"People, {run}"].tolist() == pytest.approx([*men, *women], rel=1e-14)
        outline, _ages = slides[f"People by age and sex, in {YEAR}"][on_slide(run, view_of(query))]
        assert outline[::2] == [
            *-men,
            *women[::-1],
        ]
        for side, counts in (("Men", men), ("Women", women)):
            name = in_chart(side, run)
            assert table[name].tolist() == pytest.approx(counts, abs=0.00501)
            pieces = [trace for trace in traces if "text" in trace and html.unescape(trace.get("name", "")) == name]
            by_age = {age: x for piece in pieces for age, x in zip(piece["text"], piece["x"], strict=True)}
            assert list(by_age.values()) == np.rint(counts).tolist()


@pytest.mark.parametrize("chart", ["growth", "shares", "indicator", "gap_over_time", "variants", "trend"])
def test_a_csv_has_all_that_the_tooltips_show_and_no_more(client, chart):
    query = "dataset=wpp2024-qat&tfr=1.6@2035&pin=Closed|migration=none&indicator=tfr"
    table = csv_of(client, chart, query).set_index("Year")
    figure = drawn(client, chart, query)
    assert list(table) == list(figure)
    for name, line in figure.items():
        assert table[name].dropna().to_dict() == pytest.approx(line, rel=1e-14)


def test_a_pin_named_like_the_official_figures_is_not_mixed_with_them(client, view_of):
    plain = "dataset=singapore-2015"
    name = view_of(plain).dataset.about.official_points_label
    links = (plain, f"{plain}&pin={name}|tfr=3")
    alone, table = (csv_of(client, "population", link).set_index("Year") for link in links)
    assert table[f"Population, {name}"].equals(alone[f"Population, {name}"])
    pinned = popdash.project("singapore-2015", tfr=3).indicator("total")
    assert table[f"Population, Scenario “{name}”"].dropna().to_dict() == pytest.approx(pinned.to_dict(), abs=DIGITS)


def test_an_official_variant_is_a_line_and_a_column_until_it_is_switched_off(client, store):
    town, published = imported(three_files()), {2030: 910_000.0, 2040: 950_000.0}
    figures = replace(town.figures, variants=(Variant(PIN, None, {"total": Series.of(published)}),))
    link = f"dataset={store.keep(dataset_file.pack(town.provenance, figures), OPERATOR)}"
    name = f"Population, {PIN}"
    assert drawn(client, "population", link)[name] == published
    assert csv_of(client, "population", link).set_index("Year")[name].dropna().to_dict() == published
    assert name not in csv_of(client, "population", f"{link}&variants=off")
