import re
from string import Formatter

import pytest
from babel.messages.extract import DEFAULT_KEYWORDS, extract_from_dir
from babel.messages.pofile import read_po

from popdash import formats
from popdash.language import CATALOGUES, ngettext, speaking, translations
from popdash.resources import PACKAGE
from popdash.wording.assumptions import assumptions_in_words
from popdash.wording.findings import unstressed

MESSAGES = {
    (message,) if isinstance(message, str) else message
    for _file, _line, message, *_rest in extract_from_dir(PACKAGE, keywords={**DEFAULT_KEYWORDS, "N_": None})
}
"""Each alone, or as its singular and its plural."""


def placeholders(text):
    return {name for _literal, name, _spec, _conversion in Formatter().parse(text) if name}


def test_every_message_is_translated_with_its_placeholders_and_none_is_left_over():
    japanese = translations("ja").forms
    assert len(MESSAGES) > 400
    assert {forms[0] for forms in MESSAGES} ^ set(japanese) == set(), "run `make messages`, and fill in ja.po"
    differing = [
        forms
        for forms in MESSAGES
        if any(placeholders(form) != placeholders(forms[0]) for form in (*forms, *japanese[forms[0]]))
    ]
    assert differing == []


def test_the_catalogue_has_each_plural_and_no_singular_is_also_a_message_of_its_own():
    with (CATALOGUES / "ja.po").open("rb") as file:
        plurals = {tuple(entry.id) for entry in read_po(file) if entry.pluralizable}
    assert plurals == {forms for forms in MESSAGES if len(forms) == 2} != set()
    assert [forms for forms in plurals if forms[:1] in MESSAGES] == []


@pytest.mark.parametrize(
    ("shown", "unit"),
    [(1, "year"), ("+1", "year"), ("−1", "year"), *((each, "years") for each in (0, 2, "21", "1.0", "1,001", "–"))],
)
def test_english_has_the_singular_only_for_a_number_shown_as_one_and_japanese_has_one_form(shown, unit):
    assert ngettext("{value} year", "{value} years", shown, value=shown) == f"{shown} {unit}"
    with speaking("ja"):
        assert ngettext("{value} year", "{value} years", shown, value=shown) == f"{shown}歳"
        assert ngettext("untranslated year", "untranslated years", shown) == f"untranslated {unit}"


@pytest.mark.parametrize(
    ("lever", "words"),
    [
        ("tfr=1", "1 child per woman throughout"),
        ("tfr=1.1", "1.1 children per woman throughout"),
        ("cohort_tfr=1@2010", "1 child per woman for women born from 2010"),
        ("e0_add=-1@2040", "−1 year by 2040"),
        ("migration=1@2030", "1 person a year by 2030"),
        ("migration_extra=1@2030", "+1 person a year in 2030"),
    ],
)
def test_a_lever_set_to_one_has_its_unit_in_the_singular(view_of, lever, words):
    assert words in assumptions_in_words(view_of(lever).scenario)[0]


def test_a_population_that_dies_out_passes_through_one_person_one_birth_and_one_death(client):
    link = "dataset=wpp2024-ton&horizon=2300&tfr=0.3&migration=none"
    shown = client.get(f"/_screen?{link}").json["screen"]["texts"]
    texts = unstressed(" ".join(" ".join(each) for each in shown.values() if isinstance(each, list)))
    assert set(re.findall(r"(?<![\d.,])1 (pe\w+|birth\w*|death\w*)", texts)) == {"person", "birth", "death"}


@pytest.mark.parametrize(
    ("value", "words"),
    [(9_812, "9,810"), (38_341, "3.83万"), (5_870_750, "587万"), (98_140_000, "9,810万"), (-123_103_480, "−1.23億")],
)
def test_japanese_counts_in_man_and_oku(value, words):
    with speaking("ja"):
        assert formats.people(value) == words


def test_a_language_changes_the_words_and_never_a_number(client):
    english, japanese = (
        client.get(f"/_screen?dataset=wpp2024-deu&tfr=2&lang={language}").json["screen"] for language in ("en", "ja")
    )
    assert english["charts"]["pyramid"]["live"] == japanese["charts"]["pyramid"]["live"]
    assert re.match(r"試算では、2100年のドイツ.*万人", japanese["texts"]["headline"][-1])
    assert re.match(r"Germany would have .*million.* in 2100", english["texts"]["headline"][-1])


def test_problems_and_exports_are_in_the_links_language(client):
    assert "数値ではありません" in client.get("/_screen?tfr=x&lang=ja").json["problems"][1]
    assert "予測ではありません" in client.get("/_export/growth.csv?lang=ja").text
