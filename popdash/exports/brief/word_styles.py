"""The Word styles that a brief uses. A document keeps those that it already has."""

from typing import Any, NamedTuple

from docx.enum.style import WD_STYLE_TYPE
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.parts.numbering import NumberingPart
from docx.shared import Pt, RGBColor

from popdash.charts.theme import LIGHT

SUMMARY, NOTE, PICTURE = "Brief Summary", "Brief Note", "Brief Picture"
CELL, TABLE, BULLET = "Brief Table Text", "Brief Table", "List Bullet"
_FONT, _EAST_ASIAN_FONT = "Calibri", "Yu Gothic"
_LOCALES = {"en": "en-GB", "ja": "ja-JP"}


class _Look(NamedTuple):
    """In points. What is not given comes from the document's normal text."""

    size: float | None = None
    before: float = 0
    after: float = 5
    colour: str = ""
    is_bold: bool = False
    keeps_with_next: bool = False
    line: float | None = None
    """Word sets Japanese fonts far apart unless it is given the height of a line."""


_PARAGRAPHS = {
    "Normal": _Look(10, colour=LIGHT.text, line=13),
    "Title": _Look(19, 0, 5, LIGHT.scenario, is_bold=True, line=24),
    "Subtitle": _Look(None, 0, 8, LIGHT.muted),
    "Heading 1": _Look(13, 11, 3, LIGHT.scenario, is_bold=True, keeps_with_next=True, line=17),
    "Caption": _Look(9.5, 6, 3, is_bold=True, keeps_with_next=True, line=13),
    "Footer": _Look(8, 0, 0, LIGHT.muted, line=11),
    BULLET: _Look(after=2),
    SUMMARY: _Look(11.5, line=15),
    NOTE: _Look(8.5, 4, 4, LIGHT.muted, line=11),
    CELL: _Look(9, 0, 0, line=12),
    PICTURE: _Look(after=2, keeps_with_next=True),
}


def element(markup: str) -> Any:
    """Only for markup written here, never for a user's text."""
    name, rest = markup.split(" ", 1)
    return parse_xml(f"{name} {nsdecls('w')} {rest}")


def add_missing_styles(document: Any, language: str) -> None:
    styles = document.styles
    for name, look in _PARAGRAPHS.items():
        if name not in styles:
            _add_paragraph_style(document, name, look if language == "ja" else look._replace(line=None))
    if "Hyperlink" not in styles:
        font = styles.add_style("Hyperlink", WD_STYLE_TYPE.CHARACTER, builtin=True).font
        font.underline, font.color.rgb = True, _colour(LIGHT.scenario)
    if TABLE not in styles:
        _add_table_style(styles)


def set_language(document: Any, language: str) -> None:
    """For the spelling checker and for screen readers. An office's own fonts are left alone."""
    styles = document.styles.element
    normal = document.styles["Normal"].element.get_or_add_rPr()
    if normal.find(qn("w:lang")) is None:
        normal.insert_element_before(element("<w:lang />"), "w:eastAsianLayout", "w:specVanish", "w:oMath")
    for each in styles.xpath(".//w:lang"):
        each.set(qn("w:val"), _LOCALES[language])
        each.set(qn("w:eastAsia"), _LOCALES["ja"])
    if not styles.xpath(".//w:rFonts[@w:eastAsia or @w:eastAsiaTheme]"):
        normal.get_or_add_rFonts().set(qn("w:eastAsia"), _EAST_ASIAN_FONT)
    document.core_properties.language = _LOCALES[language]


def _colour(hexadecimal: str) -> RGBColor:
    return RGBColor.from_string(hexadecimal.removeprefix("#"))


def _add_paragraph_style(document: Any, name: str, look: _Look) -> None:
    style = document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=not name.startswith("Brief"))
    font, layout, style.quick_style = style.font, style.paragraph_format, True
    font.size, font.bold = look.size and Pt(look.size), look.is_bold or None
    if look.colour:
        font.color.rgb = _colour(look.colour)
    layout.space_before, layout.space_after = Pt(look.before), Pt(look.after)
    layout.keep_with_next, layout.line_spacing = look.keeps_with_next or None, look.line and Pt(look.line)
    if name == "Normal":
        font.name, layout.widow_control = _FONT, True
        style.element.set(qn("w:default"), "1")
        style.element.rPr.rFonts.set(qn("w:eastAsia"), _EAST_ASIAN_FONT)
        return
    style.base_style = document.styles["Normal"]
    if name in (CELL, PICTURE):  # an office's normal text may be indented
        layout.first_line_indent = layout.left_indent = 0
    if name == PICTURE:  # a fixed line would cut it off
        layout.line_spacing = 1.0
    elif name == "Heading 1":
        style.element.pPr.append(element('<w:outlineLvl w:val="0"/>'))
    elif name == BULLET:
        style.element.pPr.get_or_add_numPr().get_or_add_numId().val = _add_bullets(document.part)


def _add_bullets(part: Any) -> int:
    """Gives the number of the new list."""
    try:
        numbering = part.part_related_by(RELATIONSHIP_TYPE.NUMBERING).element
    except KeyError:
        numbering = element("<w:numbering />")
        new = NumberingPart(PackURI("/word/numbering.xml"), CONTENT_TYPE.WML_NUMBERING, numbering, part.package)
        part.relate_to(new, RELATIONSHIP_TYPE.NUMBERING)
    number = 1 + max(map(int, numbering.xpath("w:abstractNum/@w:abstractNumId")), default=0)
    bullets = element(
        f'<w:abstractNum w:abstractNumId="{number}"><w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="bullet"/>'
        '<w:lvlText w:val="•"/><w:lvlJc w:val="left"/><w:pPr><w:ind w:left="284" w:hanging="284"/></w:pPr>'
        "</w:lvl></w:abstractNum>"
    )
    numbering.insert_element_before(bullets, "w:num", "w:numIdMacAtCleanup")
    return int(numbering.add_num(number).numId)


def _add_table_style(styles: Any) -> None:
    style = styles.add_style(TABLE, WD_STYLE_TYPE.TABLE).element
    rule, accent = LIGHT.grid.removeprefix("#"), LIGHT.scenario.removeprefix("#")
    lines = "".join(f'<w:{side} w:val="single" w:sz="4" w:color="{rule}"/>' for side in ("bottom", "insideH"))
    room = {"top": 30, "left": 70, "bottom": 30, "right": 70}
    margins = "".join(f'<w:{side} w:w="{twips}" w:type="dxa"/>' for side, twips in room.items())
    style.append(
        element(f"<w:tblPr ><w:tblBorders>{lines}</w:tblBorders><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>")
    )
    style.append(
        element(
            f'<w:tblStylePr w:type="firstRow"><w:rPr><w:b/><w:color w:val="{accent}"/></w:rPr><w:tcPr><w:tcBorders>'
            f'<w:bottom w:val="single" w:sz="8" w:color="{accent}"/></w:tcBorders></w:tcPr></w:tblStylePr>'
        )
    )
