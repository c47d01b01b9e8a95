"""The finding comes with the document, before any script."""

import html
import re

import pytest

from tests.web.editing import JAPAN, finding_in, reply
from tests.web.test_own_datasets import upload


def first_words(document):
    found = re.search(r'id="first-words".*?"headline">(.*?)</p><p class="detail">(.*?)</p>', document)
    return found and tuple(map(html.unescape, found.groups()))


@pytest.mark.parametrize("language", ["en", "ja"])
@pytest.mark.parametrize("view", ["", "tfr=1.6@2035&year=2080", "tab=when", "tab=compare&pin=<b>A%26B|tfr=2"])
def test_they_are_the_pages_own_finding_in_its_language(client, view, language):
    query = f"{JAPAN}&{view}&lang={language}"
    document = client.get(f"/?{query}").text
    assert first_words(document) == finding_in(reply(client, query))
    assert f'<html lang="{language}">' in document
    assert ("日本" in first_words(document)[0]) == (language == "ja")
    assert not re.search("[\x02\x03]|<b>A", document)


def test_an_imported_name_stays_text(client, store):
    dataset_id = upload(client.application.test_client(), name="<b>Town</b> & {year}").json["id"]
    document = client.get(f"/?dataset={dataset_id}").text
    assert "<b>Town</b> & {year}" in first_words(document)[0]
    assert "<b>Town" not in document


@pytest.mark.parametrize("query", [f"{JAPAN}&tfr=lots", f"{JAPAN}&year=3000", "dataset=atlantis"])
def test_a_faulty_link_has_none_since_its_notice_comes_later(client, query):
    response = client.get(f"/?{query}")
    assert (response.status_code, first_words(response.text)) == (200, None)
