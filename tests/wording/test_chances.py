from urllib.parse import parse_qsl

import numpy as np
import pytest

from popdash.charts import gallery
from popdash.errors import InputError
from popdash.wording.chances import chance_finding, fan_in, fan_notes, range_in_words

BRITAIN = "dataset=wpp2024-gbr&goal=total>=80000000@2100"


def test_the_chance_and_the_goal_are_separate_settings(client):
    def edited(query, edit):
        return client.get(f"/_screen?{query}&_edit={edit}").json["query"]

    query = edited(f"{BRITAIN}&tab=range", "chance.value=60,000,000")
    settings = dict(parse_qsl(query))
    assert (settings["goal"], settings["chance"]) == ("total>=80000000@2100", "total<60000000@2100")
    settings = dict(parse_qsl(edited(query, "goal.year=2080")))
    assert (settings["goal"], settings["chance"]) == ("total>=80000000@2080", "total<60000000@2100")


def chance_in_words(view):
    return chance_finding(view).in_sentences(0)


def test_a_link_with_only_a_goal_shows_that_goals_chance(view_of):
    assert "under 80 million people in 2100 is about" in chance_in_words(view_of(f"{BRITAIN}&tab=range"))


@pytest.mark.parametrize("text", ["total", "total>5@2060", "total<many@2060", "total<5@2500", "nothing<5@2060"])
def test_a_bad_chance_is_refused_by_name(view_of, text):
    with pytest.raises(InputError, match=text.split("<")[0]):
        view_of(f"chance={text}")


def test_a_chance_says_when_it_is_untested_or_rests_on_a_what_if(view_of):
    near, far, moved = (
        chance_in_words(view_of(f"dataset=wpp2024-gbr&chance=total<70000000@{rest}"))
        for rest in ("2045", "2046", "2045&tfr=2.1")
    )
    assert ["further ahead than the 20 years" in each for each in (near, far, moved)] == [False, True, False]
    assert ["In this what-if" in each for each in (near, far, moved)] == [False, False, True]


def test_only_a_country_of_guest_workers_is_warned_about_its_old(view_of):
    notes = {code: " ".join(fan_notes(view_of(f"dataset=wpp2024-{code}").dataset)) for code in ("qat", "ind", "ukr")}
    assert [code for code, text in notes.items() if "Do not rely" in text] == ["qat"]
    assert "Do not rely" in chance_in_words(view_of("dataset=wpp2024-qat"))


def test_a_closed_population_has_a_fact_and_no_chance(view_of):
    view = view_of("dataset=wpp2024-sgp&migration=none&tab=range&goal=net_migration>=1@2050")
    assert "In every simulated future, Singapore has net migration of 0 a year in 2050" in chance_in_words(view)
    assert range_in_words(view) == ""


def test_a_ratio_whose_range_says_nothing_has_none_and_says_why(view_of):
    view = view_of("dataset=wpp2024-ner&tfr=0.5&tab=range&chance=ageing_index<300@2100")
    fan, indicator = fan_in(view), view.chance.indicator
    first = fan.too_wide_from(indicator)
    assert np.isfinite(fan.shown(indicator)[:, :first]).all()
    assert np.isnan(fan.shown(indicator)[:, first:]).all()
    assert f"no range is given from {view.dataset.years[first]} on" in chance_in_words(view)
    assert gallery.chart("chances", view).notes.count(chance_in_words(view)) == 1
    assert range_in_words(view) == ""
