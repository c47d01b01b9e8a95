"""What the controls of "If past trends continue" do to the link, and what the research tools warn of."""

import pytest

from popdash.research.trends import panel as trends
from tests.sweeps.pages import page

JAPAN = "dataset=wpp2024-jpn&tab=research"


@pytest.fixture
def edited(view_of):
    def levers_after(query, *edits):
        view = view_of(f"{JAPAN}&{query}")
        for edit in edits:
            name, _equals, value = edit.partition("=")
            view = trends.PANEL.edits[name](view, value)
        return dict(view.scenario.pairs)

    return levers_after


def test_typed_years_are_those_of_the_model_in_sight(edited):
    levers = edited("tfr_model=trend&model=e0:lee-carter", "fit_years=1950-2000")
    assert levers == {"tfr_model": "trend", "e0_fit_years": "1950-2000"}


def test_clearing_shared_years_clears_them_for_that_model_only(edited):
    levers = edited("fit_years=1950-2000&tfr_fit_years=1960-2010&model=e0:lee-carter", "fit_years=")
    assert levers == {"tfr_fit_years": "1960-2010", "migration_fit_years": "1950-2000"}


@pytest.mark.parametrize("between", [[], ["fit_years=1960-2010"]])
def test_stopping_the_migration_model_takes_its_total_away_too(edited, between):
    assert "migration" in edited("model=migration:trend", "model.volume", *between)
    levers = edited("model=migration:trend", "model.volume", *between, "model.apply")
    assert levers.keys() <= {"migration_fit_years"}


def test_stopping_it_keeps_the_users_own_total(edited):
    assert edited("migration_model=trend&migration=5000@2035", "model.apply") == {"migration": "5000@2035"}


@pytest.mark.parametrize(
    ("query", "country", "warning"),
    [
        ("tool=build_tfr", "ner", "Fertility would jump"),
        ("tool=trends&model=tfr:trend", "ner", "first projected fertility is already far"),
        ("tool=trends&model=migration:trend", "ukr", "past wave of migration"),
    ],
)
def test_a_sudden_start_is_pointed_out(client, query, country, warning):
    shown = [
        page(client, f"dataset=wpp2024-{code}&tab=research&{query}")["screen"]["texts"] for code in (country, "jpn")
    ]
    assert [warning in str(texts) for texts in shown] == [True, False]
