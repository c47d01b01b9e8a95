"""Plotly's texts, in which `<b>` and `<br>` are tags: measuring, wrapping and drawing them."""

import html
import re
from dataclasses import dataclass, replace

from popdash.charts.figure import Json
from popdash.errors import is_one_line
from popdash.exports.drawing.svg import element, paint
from popdash.exports.fonts import text_width

LINE_HEIGHT = 1.3
_BASELINE = 1.0
"""Below the top of a line, in ems."""
_TAG = re.compile(r"(</?b>|<br>)")
_JAPANESE, _CLOSING = "\u2e80-\ud7af\uff00-\uffef", "、。，：；）」』ー・"  # noqa: RUF001
_WORD = re.compile(rf"(?:[{_JAPANESE}]|[^ {_JAPANESE}]+)[{_CLOSING}]* *| +")
_LETTER = re.compile(r"</?b>|&\w+;|.")


@dataclass(frozen=True)
class Font:
    size: float
    color: str
    weight: int = 400
    halo: str = ""
    """A colour around the letters, which keeps them clear of lines."""

    def but(self, settings: Json, index: int = 0) -> "Font":
        """With Plotly's settings, which may hold a value for each point."""
        chosen = {name: settings[name] for name in ("size", "color", "weight") if name in settings}
        own: Json = {name: value[index] if isinstance(value, list) else value for name, value in chosen.items()}
        return replace(self, **own)

    def width(self, text: str) -> float:
        return max(
            sum(text_width(words, self.size, is_bold=is_bold or self.weight > 500) for words, is_bold in line)
            for line in _lines(text)
        )

    def height(self, text: str) -> float:
        return LINE_HEIGHT * self.size * (text.count("<br>") + 1)

    def wrapped(self, text: str, width: float) -> str:
        return "<br>".join(line.rstrip(" ") for part in text.split("<br>") for line in self._filled(part, width))

    def _filled(self, text: str, width: float) -> list[str]:
        lines, used = [""], 0.0
        for word in _WORD.findall(text):
            for piece in [word] if self.width(word.rstrip(" ")) <= width else _LETTER.findall(word):
                if used and used + self.width(piece.rstrip(" ")) > width:
                    lines.append("")
                    used = 0
                lines[-1] += piece
                used += self.width(piece)
        return lines

    def shortened(self, text: str, width: float) -> str:
        if self.width(text) <= width:
            return text
        letters = _LETTER.findall(text)
        cuts = ("".join(letters[:end]).rstrip() + "…" for end in range(len(letters), 0, -1))
        return next((cut for cut in cuts if self.width(cut) <= width), "…")

    def draw(self, text: str, x: float, y: float, anchor: str = "middle", above: float = 0.5, turn: float = 0) -> str:
        """`above` is the share of its height that lies above `y`. It turns clockwise about that point, in degrees."""
        first = y - above * self.height(text) + _BASELINE * self.size
        style = {
            "font_size": self.size,
            "font_weight": None if self.weight == 400 else self.weight,
            "text_anchor": None if anchor == "start" else anchor,
            "transform": f"rotate({turn:.0f} {x:.1f} {y:.1f})" if turn else None,
        }
        halo = {**paint("stroke", self.halo), "stroke_width": 3, "stroke_linejoin": "round"}
        inks = [*[halo] * bool(self.halo), paint("fill", self.color)]
        return "".join(
            element("text", _spans(line), x=x, y=first + row * LINE_HEIGHT * self.size, **style, **ink)
            for row, line in enumerate(_lines(text))
            if any(words.strip() for words, _is_bold in line)
            for ink in inks
        )


def _lines(text: str) -> list[list[tuple[str, bool]]]:
    """Each as runs of plain words, and whether they are bold."""
    lines: list[list[tuple[str, bool]]] = [[]]
    is_bold = False
    for part in _TAG.split(text):
        if part == "<br>":
            lines.append([])
        elif part in ("<b>", "</b>"):
            is_bold = part == "<b>"
        elif part:
            words = html.unescape(part)
            lines[-1].append((words if is_one_line(words) else "".join(filter(is_one_line, words)), is_bold))
    return lines


def _spans(line: list[tuple[str, bool]]) -> str:
    escaped = ((html.escape(words, quote=False), is_bold) for words, is_bold in line)
    return "".join(element("tspan", words, font_weight=600) if is_bold else words for words, is_bold in escaped)
