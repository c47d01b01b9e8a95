"""The brief as a tagged PDF, typeset by Typst."""

import json
from dataclasses import asdict
from pathlib import Path

from popdash.charts.theme import LIGHT
from popdash.exports.brief.content import brief_of
from popdash.exports.drawing.conversion import with_fonts
from popdash.exports.fonts import font_families
from popdash.exports.typesetting import typeset
from popdash.links.view import View

_LAYOUT = Path(__file__).with_name("layout.typ")


def brief_pdf(view: View, site: str) -> bytes:
    brief = brief_of(view, site)
    blocks = [{"kind": type(block).__name__, **asdict(block)} for block in brief.blocks]
    blocks = [each | {"svg": with_fonts(each["svg"])} if "svg" in each else each for each in blocks]
    colours = {"text": LIGHT.text, "muted": LIGHT.muted, "rule": LIGHT.grid, "accent": LIGHT.scenario}
    content = json.dumps(
        {**vars(brief), "paper": brief.paper._asdict(), "blocks": blocks, "colours": colours}, ensure_ascii=False
    )
    # Typst reads the texts as strings of JSON, so none of them can be taken for markup.
    inputs = {"brief": content, "fonts": json.dumps(list(font_families(content)))}
    return typeset(_LAYOUT.read_bytes(), inputs, content)
