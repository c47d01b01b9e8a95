import re
from string import Formatter

import pytest
from babel.messages.extract import DEFAULT_KEYWORDS, extract_from_dir

from popdash import formats
from popdash.language import speaking, translations
from popdash.resources import PACKAGE

MESSAGES = {
    message for _file, _line, message, *_rest in extract_from_dir(PACKAGE, keywords={**DEFAULT_KEYWORDS, "N_": None})
}


def placeholders(text):
    return {name for _literal, name, _spec, _conversion in Formatter().parse(text) if name}


def test_every_message_is_translated_with_its_placeholders_and_none_is_left_over():
    japanese = {message: forms[0] for message, forms in translations("ja").forms.items()}
    assert len(MESSAGES) > 400
    assert MESSAGES ^ set(japanese) == set(), "run `make messages`, and fill in popdash/locale/ja.po"
    assert [message for message in MESSAGES if placeholders(message) != placeholders(japanese[message])] == []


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
    assert re.match(r"2100年のドイツ.*万人", japanese["texts"]["headline"][-1])
    assert english["texts"]["headline"][-1].startswith("Germany in 2100")


def test_problems_and_exports_are_in_the_links_language(client):
    assert "数値ではありません" in client.get("/_screen?tfr=x&lang=ja").json["problems"][1]
    assert "予測ではありません" in client.get("/_export/growth.csv?lang=ja").text
