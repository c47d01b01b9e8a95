"""The tabs that answer a question: when, the table of variants, a goal, and Help's links."""

import numpy as np
import pytest

import popdash
from popdash.links.questions import usual_questions
from tests.sweeps.pages import number_in, page
from tests.web.editing import JAPAN, finding_in, reply, settings_after


@pytest.mark.parametrize(
    ("dataset", "levers"),
    [("wpp2024-jpn", {"tfr": "1@2035"}), ("wpp2024-ner", {"tfr": "2@2040"}), ("singapore-2015", {"migration": "none"})],
)
def test_each_milestone_has_the_year_that_the_command_prints(client, popdash_command, dataset, levers):
    ((lever, setting),) = levers.items()
    table = page(client, f"dataset={dataset}&{lever}={setting}&tab=when")["screen"]["tables"]["milestones"]
    asked = [
        (row, question) for row, (edit, question) in zip(table["rows"], table["edits"], strict=True) if edit == "when"
    ]
    assert len(asked) >= 4
    for (_label, *dates), question in asked:
        mark, flag = ("<", "--below") if "<" in question else (">", "--above")
        indicator, value = question.split(mark)
        for name, date in zip(table["header"][1:], dates, strict=True):
            flags = [f"--{lever}", setting] if name == "What-if" else []
            printed = popdash_command("when", dataset, *flags, "--indicator", indicator, flag, value)[1].strip()
            assert ("never" if date.startswith("not by") else date.removeprefix("by ")) == printed, (question, name)


def test_when_it_halves_is_the_first_year_under_half_of_today(client):
    ours, office = (popdash.project("Japan", **levers).indicator("total") for levers in ({"tfr": 0.8}, {}))
    assert office.min() > office.iloc[0] / 2
    headline, detail = finding_in(page(client, f"{JAPAN}&tfr=0.8&tab=when", "when.value=half"))
    assert headline.endswith(f"in {ours[ours < ours.iloc[0] / 2].index[0]}")
    assert number_in(headline) == pytest.approx(ours.iloc[0] / 2, rel=0.005)
    assert "does not happen by 2100" in detail


@pytest.mark.parametrize(
    ("question", "words"),
    [("total>1000", "already has over 1,000 people in 2025"), ("total<1000", "in any year to 2100")],
)
def test_a_value_that_is_passed_already_or_never_gets_no_date(client, question, words):
    assert words in finding_in(page(client, f"{JAPAN}&tab=when&when={question}"))[0]


@pytest.mark.parametrize(
    ("edits", "question"),
    [
        (["when.value=100 million"], "total<100000000"),
        (["when.value=+10%"], "total>1.1x"),
        (["when.value=100m", "when.side=above"], "total>100000000"),
        (["when.indicator=share_old", "when.value=40%"], "share_old>40"),
    ],
)
def test_the_side_follows_the_value_that_is_typed(client, edits, question):
    assert settings_after(client, JAPAN, *edits) == f"when={question}"


def test_any_indicator_can_be_asked_about(client):
    offered = page(client, f"{JAPAN}&tab=when")["screen"]["controls"]["when.indicator"]["options"]
    for name in (option["value"] for option in offered):
        assert f"when={name}" in page(client, f"{JAPAN}&tab=when", f"when.indicator={name}")["query"]


@pytest.mark.parametrize(("indicator", "tab"), [("total", ""), ("share_old", "indicators")])
def test_a_cell_is_the_projection_with_its_headings_values_and_opens_it(client, view_of, indicator, tab):
    query = f"{JAPAN}&e0=90@2050&tfr_add=1&migration=none&tab=grid&indicator={indicator}"
    answer = page(client, query, "grid.tfr#0=1", "grid.tfr#2=2.1", "grid.migration#0=0", "grid.migration#2=300k")
    for row, tfr in enumerate(("1@2035,follow", None, "2.1@2035,follow")):
        for column, migration in enumerate(("0@2035,follow", None, "300000@2035,follow")):
            levers = {"e0": "90@2050", "tfr": tfr, "migration": migration}
            expected = popdash.project("Japan", **levers).indicator(indicator)
            shown = answer["screen"]["texts"][f"grid.{row},{column}"][-len(expected) :]
            assert list(map(number_in, shown)) == pytest.approx(expected.tolist(), rel=0.005)
            opened = view_of(page(client, answer["query"], f"grid.open={row},{column}")["query"])
            assert dict(opened.scenario.moves) == {name: text for name, text in levers.items() if text}
            assert opened.options.get("tab", "") == tab


@pytest.mark.parametrize("dataset", ["wpp2024-jpn", "wpp2024-ner", "wpp2024-ton", "singapore-2015"])
def test_the_table_rises_both_ways_from_the_office_in_its_middle_and_the_finding_spans_it(client, dataset):
    answer = page(client, f"dataset={dataset}&tab=grid")
    texts, at = answer["screen"]["texts"], answer["years"].index(answer["year"])
    cells = [[texts[f"grid.{row},{column}"][at] for column in range(3)] for row in range(3)]
    numbers = np.vectorize(number_in)(cells)
    assert (np.diff(numbers, axis=0) > 0).all() and (np.diff(numbers, axis=1) > 0).all()
    assert numbers[1, 1] == pytest.approx(popdash.project(dataset).indicator("total")[answer["year"]], rel=0.005)
    assert texts["grid.1,1.gap"][at] == ""
    assert f"between {cells[0][0]} and {cells[2][2]}" in finding_in(answer)[0]


@pytest.mark.parametrize(
    ("dataset", "indicator", "relation"),
    [("jpn", "total", ">="), ("jpn", "support_ratio", ">="), ("usa", "total", "<=")],
)
def test_keeping_todays_level_takes_one_click_and_its_answer_keeps_it(client, view_of, dataset, indicator, relation):
    answer = page(client, f"dataset=wpp2024-{dataset}&tab=solve", f"goal.today={indicator}", "solve.apply=")
    view = view_of(answer["query"])
    assert view["goal"] == f"{indicator}{relation}1x@2060"
    assert answer["screen"]["props"][f"today-{indicator}"]["aria-pressed"] == "true"
    values = popdash.project(dataset, **dict(view.scenario.moves)).indicator(indicator)
    assert values[2060] == pytest.approx(values[2025], rel=1e-3)


@pytest.mark.parametrize(
    ("dataset", "goal", "lever"),
    [("jpn", "total>=1x", "migration"), ("ner", "total<=", "tfr"), ("aus", "support_ratio>=1x", "pension_age")],
)
def test_the_first_goal_suits_the_country_and_has_an_answer(client, view_of, dataset, goal, lever):
    answer = page(client, f"dataset=wpp2024-{dataset}", "tab=solve")
    view = view_of(answer["query"])
    assert (view["goal"].startswith(goal), view["solve"]) == (True, lever)
    assert "would need" in finding_in(answer)[0]


def test_opening_the_tab_keeps_a_goal_that_was_set(client):
    assert settings_after(client, f"{JAPAN}&goal=births>=5@2040", "tab=solve") == "tab=solve&goal=births>=5@2040"


@pytest.mark.parametrize("query", [f"{JAPAN}&tfr=3&pin=Mine|e0=90&lang=ja", "dataset=singapore-2015"])
def test_every_common_question_opens_an_answer_of_its_own(client, view_of, query):
    view = view_of(query)
    links = [answer.link("").removeprefix("?") for answer in usual_questions(view).values()]
    assert len(set(links)) == len(links) > 10
    assert [problem for link in links for problem in reply(client, link)["problems"]] == []
    for opened in map(view_of, links):
        assert (opened.dataset, opened.pins, opened["lang"]) == (view.dataset, view.pins, view["lang"])
        assert ("tfr", "3") not in opened.scenario.pairs


def test_applying_an_answer_shows_the_year_of_its_goal(client):
    applied = page(client, f"{JAPAN}&tab=solve&goal=total>=115000000@2045&year=2080", "solve.apply=")
    assert applied["year"] == 2045
    assert (
        "would have 115 million people in 2045" in finding_in(page(client, applied["query"], "tab=overview"), 2045)[0]
    )
