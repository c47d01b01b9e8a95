"""An export names exactly the assumptions that its numbers depend on."""

import random
import re

import pytest

from popdash.charts.gallery import CHARTS
from popdash.scenarios.levers import LEVERS
from tests.sweeps.pages import exported, query_of, seeded_levers
from tests.sweeps.sample import COUNTRIES

CASES = [
    *((chart, "total") for chart in CHARTS),
    *(("indicator", name) for name in ("support_ratio", "tfr", "e0", "net_migration", "births")),
    ("gap", "support_ratio"),
    ("cause", "old_age_dependency"),
]
PIN = "Closed|migration=none;tfr=2.5;e0=90"


def differ(rows, others):
    """In more than the last digits that arithmetic leaves."""

    def cells(table):
        return [
            f"{float(cell):z.3f}" if re.fullmatch(r"-?[\d.]+(e.*)?", cell) else cell for row in table for cell in row
        ]

    return cells(rows) != cells(others)


def some_of_the_cases():
    """Every case once, and a seeded two for each further country."""
    draw = random.Random(0)
    every = [("wpp2024-deu", *case) for case in CASES]
    return every + [(dataset, *case) for dataset in COUNTRIES for case in draw.sample(CASES, 2)]


@pytest.mark.parametrize(("dataset", "chart", "indicator"), some_of_the_cases())
def test_a_lever_is_named_if_and_only_if_it_moves_the_numbers(client, dataset, chart, indicator):
    levers = {**seeded_levers(dataset), "pin": PIN}

    def export(without=""):
        kept = {name: value for name, value in levers.items() if name != without}
        return exported(client, chart, f"{query_of(dataset, kept)}&indicator={indicator}&goal=total>=1000@2060")

    rows, notes = export()
    said = " ".join(notes[:-1])  # the last is the link
    named = {name for name in levers if ("“Closed”" if name == "pin" else f"{LEVERS[name].label}:") in said}
    moving = {name for name in levers if differ(export(without=name)[0][1:], rows[1:])}
    # A lever may shift every series behind a table of dates, and yet no date by a whole year.
    assert named >= moving if chart == "turning" else named == moving
