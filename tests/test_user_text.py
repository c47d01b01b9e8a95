import io
import json
import zipfile
from dataclasses import replace
from urllib.parse import urlencode

import pytest
from hypothesis import given
from hypothesis import strategies as st

from popdash import InputError
from popdash.datasets import dataset_file
from popdash.datasets.dataset import Variant
from popdash.datasets.store import OPERATOR
from popdash.errors import quoted
from popdash.links.pins import Pin
from popdash.links.story import Step
from popdash.research.parity.policy_dates import read_dates
from popdash.user_text import isolated
from tests.made_up import PEOPLE, by_sex, imported, population_in, three_files

CONTROLS = "\u061c\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"
ARABIC = "قطر"


def shown_as(text):
    """In each place where a user writes a name."""
    return [
        imported(three_files(), name=text).dataset.about.name,
        Pin(text, ()).name,
        Step(text, "").caption,
        read_dates(f"2001 {text}")[0][1],
        quoted(text).strip("'"),
    ]


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        (f"To{CONTROLS}wn", "Town"),
        (ARABIC, ARABIC + "\u200e"),
        ("Town \U0001fae9", "Town \U0001fae9"),
        ("\U0001f469\u200d\U0001f467 東京", "\U0001f469\u200d\U0001f467 東京"),
    ],
)
def test_a_name_keeps_its_letters_and_cannot_turn_what_follows(text, shown):
    assert set(shown_as(text)) == {shown}


@pytest.mark.parametrize("character", ["\x07", "\ud800", "\uffff"])
def test_what_a_workbook_cannot_hold_is_refused(character):
    with pytest.raises(InputError, match="one line"):
        imported(three_files(), name=f"Town{character}")


@given(st.text(f"a 1{ARABIC}{CONTROLS}", max_size=8))
def test_a_name_does_not_grow_as_it_passes_through_links(text):
    assert isolated(isolated(text)) == isolated(text)


def test_the_longest_name_in_arabic_survives_its_link():
    pin = Pin(ARABIC * 20, ())
    assert Pin(pin.name, ()) == pin


def test_direction_marks_around_copied_numbers_are_passed_over():
    content = by_sex("Population", {2024: PEOPLE}).replace(b",", "\u202c,\u202d".encode())
    assert population_in(content, year=2024).values.tolist() == PEOPLE.tolist()


@pytest.mark.parametrize("route", ["_screen", "_export/indicator.csv", "_export/workbook.xlsx", "_export/slides.pptx"])
def test_no_direction_control_of_a_stored_file_or_a_link_reaches_a_page_or_an_export(store, client, route):
    town, text = imported(three_files()), "Mirror\u202etown"
    written = dict.fromkeys(("name", "counted", "migration_means", "source", "citation"), text)
    figures = replace(town.figures, variants=(Variant(text, None, {}),))
    content = dataset_file.pack(town.provenance.model_copy(update=written), figures)
    assert dataset_file.unpack(content)[1].variants[0].name == "Mirrortown"
    query = {"dataset": store.keep(content, OPERATOR), "pin": f"{text}|tfr=2", "step": f"{text}|year=2050"}
    reply = client.get(f"/{route}?{urlencode(query)}")
    if reply.data.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(reply.data)) as archive:
            shown = b"".join(archive.read(name) for name in archive.namelist() if name.endswith(".xml")).decode()
    else:
        shown = json.dumps(reply.json, ensure_ascii=False) if reply.is_json else reply.text
    assert "Mirrortown" in shown
    assert "\u202e" not in shown
