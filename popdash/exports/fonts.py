"""The fonts of pictures and PDFs. Inter is bundled; for any other script a font must be installed."""

import unicodedata
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from popdash import formats
from popdash.errors import InputError, quoted
from popdash.language import _

if TYPE_CHECKING:
    from PIL.ImageFont import FreeTypeFont

BUNDLED = "Inter"
_FOLDER = Path(__file__).parent / "inter"
_REGULAR, _BOLD = _FOLDER / "Inter-Regular.otf", _FOLDER / "Inter-SemiBold.otf"
# Chinese and Korean fonts have the same characters in other shapes, so these are tried first.
_JAPANESE = ("Noto Sans CJK JP", "Noto Sans JP", "Hiragino Sans", "Yu Gothic", "Meiryo", "IPAexGothic", "IPAGothic")
_EM = 109
"""The only size at which colour emoji fonts open."""
_IN_NO_FONT = "\U0010ffff"

Face = tuple[Path, int]
"""A file, and a font's place in it."""


def font_families(text: str) -> list[str]:
    """The families that together have all its characters, in the order in which to try them."""
    families, missing = [BUNDLED], _lacking((_REGULAR, 0), "".join(filter(_leaves_ink, dict.fromkeys(text))))
    for family, faces in _installed().items() if missing else ():
        if (rest := _lacking(faces[0], missing)) != missing:
            families.append(family)
            missing = rest
        if not missing:
            break
    if missing:
        raise InputError(_what_to_install(missing))
    return families


def font_files(text: str) -> list[Path]:
    """Those of its `font_families`."""
    others = (path for family in font_families(text)[1:] for path, _place in _installed()[family])
    return [_REGULAR, _BOLD, *dict.fromkeys(others)]


def text_width(text: str, size: float, *, is_bold: bool = False) -> float:
    """In pixels. It needs no installed font."""
    return size * sum(_advance(character, is_bold) for character in text)


def _what_to_install(missing: str) -> str:
    if unicodedata.name(missing[0], "").startswith(("CJK", "HIRAGANA", "KATAKANA", "IDEOGRAPHIC", "FULLWIDTH")):
        message = _(
            "No font where popdash runs has the characters {text}: install Noto Sans CJK "
            "(the package fonts-noto-cjk on Debian and Ubuntu) and start popdash again."
        )
    else:
        message = _(
            "No font where popdash runs has the characters {text}: leave them out, or install a font that has them "
            "(such as the package fonts-noto on Debian and Ubuntu) and start popdash again."
        )
    return message.format(text=quoted(missing, 8))


def _leaves_ink(character: str) -> bool:
    is_variation_selector = "\ufe00" <= character <= "\ufe0f" or "\U000e0100" <= character <= "\U000e01ef"
    return unicodedata.category(character) not in ("Cc", "Cf", "Zs", "Zl", "Zp") and not is_variation_selector


@cache
def _installed() -> dict[str, list[Face]]:
    """By family, the most suitable first. Each starts with its regular face."""
    import typst

    upright = [each for each in typst.Fonts(include_embedded_fonts=False).fonts() if each.style == "normal"]
    families: dict[str, list[Face]] = {}
    for font in sorted(upright, key=lambda each: (_unsuitability(each.family), abs(each.weight - 400))):
        # macOS has a hidden font that draws a box for every character.
        if font.path and font.family != BUNDLED and "lastresort" not in font.family.lower().replace(" ", ""):
            families.setdefault(font.family, []).append((Path(font.path), font.index))
    return families


def _unsuitability(family: str) -> tuple[int, bool, bool, str]:
    return (*_JAPANESE, family).index(family), "Sans" not in family, "Mono" in family, family


@lru_cache(maxsize=8)
def _opened(face: Face) -> "FreeTypeFont":
    from PIL import ImageFont

    return ImageFont.truetype(face[0], _EM, face[1], layout_engine=ImageFont.Layout.BASIC)


def _lacking(face: Face, characters: str) -> str:
    try:
        box = _glyph(face, _IN_NO_FONT)
        return "".join(character for character in characters if _glyph(face, character) == box)
    except OSError:  # a damaged font, or one of fixed sizes
        return characters


@lru_cache(maxsize=8192)
def _glyph(face: Face, character: str) -> int:
    """A fingerprint of its picture."""
    mask = _opened(face).getmask(character, mode="L")
    return hash((mask.size, bytes(mask)))


@lru_cache(maxsize=8192)
def _advance(character: str, is_bold: bool) -> float:
    if formats.columns(character) == 2:
        return 1
    return _opened((_BOLD if is_bold else _REGULAR, 0)).getlength(character) / _EM
