"""Making edits as the page does."""

import json
import re
from urllib.parse import parse_qsl, quote

JAPAN = "dataset=wpp2024-jpn"
LINK_SYNTAX = re.compile(r"[=@|]|\w_\w")


def reply(client, query, *edits):
    response = client.get(f"/_screen?{query}" + "".join(f"&_edit={quote(edit)}" for edit in edits))
    assert response.status_code == 200
    return response.json


def settings_after(client, query, *edits):
    """What the new link holds beside its dataset. It must open again as it is."""
    answer = reply(client, query, *edits)
    assert answer["problems"] == [], answer["problems"]
    reopened = reply(client, f"{answer['query']}&year={answer['year']}")
    assert (reopened["query"], reopened["problems"]) == (answer["query"], [])
    return "&".join(f"{name}={text}" for name, text in parse_qsl(answer["query"]) if name != "dataset")


def refusal(client, query, edit):
    """It must be told beside its control, in plain words, and change nothing."""
    answer = reply(client, query, edit)
    assert answer["query"] == reply(client, query)["query"]
    (reason,) = answer["problems"]
    assert answer["refused"] == {edit.partition("=")[0]: reason}
    assert not LINK_SYNTAX.search(reason), reason
    return reason


def rows(lever, *table, edit="rows"):
    return f"{lever}.{edit}={json.dumps(table)}"


def finding_in(answer, year=None):
    """The headline and the line under it, as plain text."""
    at, texts = answer["years"].index(year or answer["year"]), answer["screen"]["texts"]
    both = (text if isinstance(text, str) else text[at] for text in (texts["headline"], texts["detail"]))
    return tuple(re.sub("[\x02\x03]", "", text) for text in both)
