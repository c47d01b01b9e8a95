"""Two places that show the same fact agree, and shown parts add up to the shown whole."""

import io
import re

import pandas as pd
import pytest

import popdash
from popdash.links.options import TOPICS
from popdash.web.tabs.catalogue import TABS
from tests.sweeps.pages import exported, number_in, page, query_of, seeded_levers
from tests.sweeps.sample import COUNTRIES

pytestmark = pytest.mark.parametrize("dataset", COUNTRIES)
THREE_DIGITS = 0.005


def test_the_headline_key_figures_table_and_exports_give_the_same_numbers(client, dataset):
    levers = seeded_levers(dataset)
    query = query_of(dataset, levers)
    ours, office = (popdash.project(dataset, **each).indicators.set_index("year") for each in (levers, {}))
    reply = page(client, f"{query}&tab=indicators&indicator=support_ratio")
    texts, table = reply["screen"]["texts"], reply["screen"]["tables"]["indicator"]["rows"]
    in_table = {int(row[0]): row[1] for row in table}
    in_csv = {row[0]: row for row in exported(client, "indicator", query)[0]}
    for year in (2030, 2060, 2100):
        at = reply["years"].index(year)
        headline, total, ratio = (texts[name][at] for name in ("headline", "total.value", "ratio.value"))
        assert f"{total} people" in headline
        assert f"and {ratio} people" in headline
        assert ratio == in_table[year] == f"{ours.support_ratio[year]:,.2f}"
        assert number_in(total) == pytest.approx(ours.total[year], rel=THREE_DIGITS)
        gap = ours.total[year] - office.total[year]
        assert number_in(texts["total.gap"][at]) == pytest.approx(gap, rel=THREE_DIGITS, abs=0.5)
        shown_gap = number_in(ratio) - number_in(headline.partition("(UN:")[2])
        assert (number_in(texts["ratio.gap"][at]) if shown_gap else 0) == pytest.approx(shown_gap)
        assert float(in_csv[str(year)][1]) == pytest.approx(ours.total[year])


def test_the_workbook_has_the_pages_labels_and_numbers(client, dataset):
    query = query_of(dataset, seeded_levers(dataset))
    texts = page(client, query)["screen"]["texts"]
    book = io.BytesIO(client.get(f"/_export/workbook.xlsx?{query}").data)
    last = pd.read_excel(book, "Indicators", engine="calamine").query("Scenario == 'What-if'").iloc[-1]
    assert f"{last[texts['ratio.label'] + ' (ratio)']:,.2f}" == texts["ratio.value"][-1]
    assert f"{last[texts['share_old.label'] + ' (percent)']:.1f}%" == texts["share_old.value"][-1]


def test_the_three_age_shares_make_a_hundred(client, dataset):
    texts = page(client, query_of(dataset, seeded_levers(dataset)))["screen"]["texts"]
    chips = [[chip.partition(": ")[2] for chip in texts[f"{group}.chip"]] for group in ("young", "working", "old")]
    assert {round(sum(map(number_in, shares)), 6) for shares in zip(*chips, strict=True)} == {100}
    assert chips[-1] == texts["share_old.value"]


@pytest.mark.parametrize("indicator", ["total", "support_ratio", "share_old"])
@pytest.mark.parametrize("topic", ["gap", "cause"])
def test_explains_labels_add_up_in_every_year(client, dataset, topic, indicator):
    query = f"{query_of(dataset, seeded_levers(dataset))}&tab=explain&topic={topic}&indicator={indicator}"
    for summary in page(client, query)["screen"]["texts"][f"{topic}.summary"]:
        *parts, whole = map(number_in, summary.split(", "))
        assert sum(parts) == pytest.approx(whole, abs=1e-6), summary


def test_the_cohorts_sentence_adds_up(client, dataset):
    texts = page(client, f"dataset={dataset}&tab=explain&topic=cohorts")["screen"]["texts"]
    for headline, detail in zip(texts["headline"][-75:], texts["detail"][-75:], strict=True):
        size, rates, growth = map(number_in, re.findall(r"[+−]?\d+\.\d", f"{headline} {detail}"))
        assert rates + (size if "would add" in headline else -size) == pytest.approx(growth, abs=1e-6), headline


def test_no_tab_shows_a_broken_number(client, dataset):
    query = query_of(dataset, seeded_levers(dataset))
    for shown in [*(f"tab={tab}" for tab in TABS), *(f"tab=explain&topic={topic}" for topic in TOPICS)]:
        screen = page(client, f"{query}&{shown}")["screen"]
        screen["texts"].pop("kept")
        broken = re.findall(r".{20}(?:\bnan\b|\binf\b|\d\.\d{5}|\de[+-]\d)", str([screen["texts"], screen["tables"]]))
        assert broken == [], shown
