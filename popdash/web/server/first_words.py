"""The finding, sent with the document itself, so that it can be read while the scripts load."""

from html import escape
from typing import Any

from dash import Dash
from flask import request

from popdash.background.heavy import hurrying, if_ready
from popdash.errors import InputError
from popdash.language import _, speaking
from popdash.links.reading import language_of, read_link
from popdash.web.server.screens import PAGES


class DashWithFirstWords(Dash):
    def interpolate_index(self, **parts: Any) -> str:  # type: ignore[override]
        pairs = list(request.args.items(multi=True))
        language = language_of(pairs)
        with speaking(language):
            words = _first_words(pairs)
        document: str = super().interpolate_index(**parts)  # type: ignore[no-untyped-call]
        return document.replace('<html lang="en">', f'<html lang="{language}">').replace("<body>", f"<body>{words}")


def _first_words(pairs: list[tuple[str, str]]) -> str:
    """A faulty link has none: its numbers must not be read without the notice that comes with the page."""
    name = request.path[1:]
    if name not in PAGES or (find := PAGES[name].finding) is None:
        return ""
    with hurrying(is_hurried=True), if_ready():
        try:
            view, problems = read_link(pairs)
            if problems or view["theme"] == "dark":
                return ""
            headline, detail = map(escape, find(view).at(view.year_index))
        except InputError:
            return ""
        loading = escape(_("The charts are loading…"))
        return (
            f'<div id="first-words" class="on-{name or "dashboard"}"><p class="headline">{headline}</p>'
            f'<p class="detail">{detail}</p><p class="hint">{loading}</p></div>'
        )
    return ""
