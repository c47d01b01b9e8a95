"""Numbers as people type them into a box."""

import re
import unicodedata

from popdash.errors import InputError, quoted
from popdash.language import _
from popdash.scenarios import grammar

_GROUPED = re.compile(r"[+\-−]?[1-9]\d{0,2}(?P<mark>[,. '’])\d{3}((?P=mark)\d{3})*")


def typed_number(text: str, limits: grammar.Limits, *, is_count: bool) -> float:
    """A count may have grouped digits (50,000 or 50.000), and any other number a decimal comma (1,6)."""
    text = typed_text(text)
    if is_count and (grouped := _GROUPED.fullmatch(text)):
        text = text.replace(grouped["mark"], "")
    elif not is_count and re.fullmatch(r"[+\-−]?\d+,\d+", text):
        if _GROUPED.fullmatch(text) and limits[1] >= 1000:
            raise InputError(_("{text} could be thousands or a decimal; write it without the comma", text=quoted(text)))
        text = text.replace(",", ".")
    return grammar.number(text, limits)


def typed_text(text: str) -> str:
    """Full-width digits, as a Japanese keyboard gives them, become plain ones."""
    return unicodedata.normalize("NFKC", text).strip()
