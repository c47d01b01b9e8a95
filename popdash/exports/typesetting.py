"""Makes a PDF with Typst."""

import threading
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from popdash.exports.fonts import font_files

if TYPE_CHECKING:
    from typst import Compiler

_one_at_a_time = threading.Lock()


def typeset(source: bytes, inputs: dict[str, str], words: str) -> bytes:
    """`source` is our own markup, and reads all text from `inputs`. `words` are what the fonts must cover."""
    folders = tuple(dict.fromkeys(path.parent for path in font_files(words)))
    with _one_at_a_time:
        pdf = _compiler(folders).compile(source, format="pdf", sys_inputs=inputs)
    assert isinstance(pdf, bytes)
    return pdf


@lru_cache(maxsize=4)
def _compiler(font_folders: tuple[Path, ...]) -> "Compiler":
    """A new compiler reads its fonts again, and Typst's cache keeps the old copies: 40 MB each time for Japanese."""
    import typst

    fonts = typst.Fonts(include_system_fonts=False, include_embedded_fonts=False, font_paths=list(font_folders))
    return typst.Compiler(font_paths=fonts)
