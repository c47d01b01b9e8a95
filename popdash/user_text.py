"""Text that a user wrote, made safe to stand within popdash's own sentences."""

import re
import unicodedata

_DIRECTION_CONTROLS = re.compile("[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]")
_LEFT_TO_RIGHT_MARK = "\u200e"


def undirected(text: str) -> str:
    """Without the invisible characters that turn the direction of writing, and so can mirror the numbers after them."""
    return text if text.isascii() else _DIRECTION_CONTROLS.sub("", text)


def isolated(text: str) -> str:
    """Arabic or Hebrew also draws the numbers after it into its own direction, unless a mark ends it.

    Unicode's newer isolates would do that too, but many programs and fonts show them as boxes.
    """
    text = undirected(text)
    runs_leftwards = not text.isascii() and any(unicodedata.bidirectional(each) in ("R", "AL", "AN") for each in text)
    return text + _LEFT_TO_RIGHT_MARK * runs_leftwards
