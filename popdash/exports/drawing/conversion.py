"""From our SVG to PNG and PDF."""

import html
import re

from popdash.exports.fonts import BUNDLED, font_families, font_files
from popdash.exports.typesetting import typeset

_ONE_PICTURE = b'#set page(width: auto, height: auto, margin: 0pt)\n#image(bytes(sys.inputs.svg), format: "svg")'


def png_of(svg: str, scale: float = 2) -> bytes:
    import resvg_py

    files = list(map(str, font_files(_words(svg))))
    return resvg_py.svg_to_bytes(with_fonts(svg), zoom=scale, skip_system_fonts=True, font_files=files)


def pdf_of(svg: str) -> bytes:
    """One page of the picture's size, with lines and text that stay sharp."""
    return typeset(_ONE_PICTURE, {"svg": with_fonts(svg)}, _words(svg))


def with_fonts(svg: str) -> str:
    """Names the installed family that each text needs. Left to itself, a converter may take a Chinese or serif one."""

    def named(text: re.Match[str]) -> str:
        family = font_families(_words(text[0]))[-1]
        return text[0] if family == BUNDLED else f"<text font-family=\"'{html.escape(family)}'\"{text[1]}"

    return re.sub(r"<text( .*?</text>)", named, svg)


def _words(svg: str) -> str:
    return html.unescape(re.sub(r"<[^>]*>", "", svg))
