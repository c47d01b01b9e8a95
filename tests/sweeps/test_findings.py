"""Every population's tabs open with a finding that can be read aloud."""

import re

import pytest

from popdash.datasets import dataset_file
from popdash.datasets.store import OPERATOR
from popdash.links.questions import usual_questions
from tests.made_up import PEOPLE, by_sex, imported, three_files
from tests.sweeps.pages import page, query_of, seeded_levers
from tests.sweeps.sample import COUNTRIES
from tests.web.editing import finding_in

TABS = ("overview", "when", "grid", "compare", "assumptions", "help")
_BROKEN = re.compile(r"\b(nan|inf|None)\b|[{}]|\d\.\d{5}|\de[+-]\d|  |[.,][.,]| [.,]")
_NO_FIGURE = re.compile(r"(?<!\d)–|–(?!\d)")


def faults_in(answer, base_year):
    """The past may lack a figure. From the first projected year on, nothing may."""
    screen, first = answer["screen"], answer["years"].index(base_year) + 1
    screen["texts"].pop("kept")
    cells = [cell for table in screen["tables"].values() for row in table["rows"] for cell in row]
    texts = [[text] * len(answer["years"]) if isinstance(text, str) else text for text in screen["texts"].values()]
    assert {len(each) for each in texts} == {len(answer["years"])}
    ahead = {*cells, *(text for each in texts for text in each[first:])}
    headlines = [finding_in(answer, year)[0] for year in answer["years"]]
    assert all(len(headline.split()) > 4 and headline[0].isupper() for headline in headlines)
    return [
        *filter(_BROKEN.search, {*ahead, *(text for each in texts for text in each)}),
        *filter(_NO_FIGURE.search, {*ahead, *headlines}),
    ]


def check_tabs(client, view_of, dataset):
    view, moved = view_of(f"dataset={dataset}"), query_of(dataset, seeded_levers(dataset))
    for query in (view.query, f"{moved}&pin=Closed|migration=none"):
        for tab in TABS:
            assert faults_in(page(client, f"{query}&tab={tab}"), view.dataset.base_year) == [], (query, tab)
    for answer in usual_questions(view).values():
        assert view_of(answer.link("").removeprefix("?")).query == answer.query


@pytest.mark.parametrize("dataset", [*COUNTRIES, "singapore-2015"])
def test_each_tab_has_a_whole_finding_and_no_broken_figure(client, view_of, dataset):
    check_tabs(client, view_of, dataset)


def test_so_has_a_town_of_a_few_thousand(client, view_of, store):
    town = imported(three_files() | {"people.csv": by_sex("Population", {2024: (PEOPLE / 300).round()})})
    check_tabs(client, view_of, store.keep(dataset_file.pack(town.provenance, town.figures), OPERATOR))
