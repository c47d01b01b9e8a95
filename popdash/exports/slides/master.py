"""A deck with no slides: on popdash's own 16:9 master, or on an office's."""

import copy
import io
from typing import Any

from pptx import Presentation
from pptx.opc.constants import RELATIONSHIP_TYPE as RELATION
from pptx.opc.oxml import serialize_part_xml
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls, qn
from pptx.util import Inches

from popdash.charts.theme import LIGHT
from popdash.exports.slides.colours import ACCENTS, fill_xml

_WIDTH, _HEIGHT = 12_192_000, 6_858_000
_THEME_COLOURS = {
    "dk1": LIGHT.text,
    "lt1": LIGHT.paper,
    "dk2": LIGHT.muted,
    "lt2": LIGHT.grid,
    **ACCENTS,
    "hlink": LIGHT.scenario,
    "folHlink": LIGHT.scenario,
}
SLIDE_NUMBER = (
    f'<a:fld {nsdecls("a")} id="{{B6F15528-21DE-4FAA-801E-634DDDAF4B2B}}" type="slidenum"><a:t>#</a:t></a:fld>'
)
_JAPANESE_FONT = "Yu Gothic"
# They describe a template's own slides, and would give away their titles and a picture of the first.
_ABOUT_OLD_SLIDES = (RELATION.THUMBNAIL, RELATION.EXTENDED_PROPERTIES, RELATION.CORE_PROPERTIES, RELATION.VIEW_PROPS)


def emptied(template: bytes | None) -> Any:
    """Without a template, it is python-pptx's own."""
    deck = Presentation(io.BytesIO(template) if template else None)
    lists = "p:sldIdLst/p:sldId | p:custShowLst | p:modifyVerifier | p:extLst/p:ext[*[local-name()='sectionLst']]"
    for element in deck.element.xpath(lists):
        element.getparent().remove(element)
    package = deck.part.package
    for part in [package, *package.iter_parts()]:
        for key, relation in list(part._rels.items()):
            if relation.reltype in (RELATION.SLIDE, RELATION.PRINTER_SETTINGS, *_ABOUT_OLD_SLIDES):
                part._rels.pop(key)
                for link in part._element.xpath("//*[@r:id]") if hasattr(part, "_element") else ():
                    if link.get(qn("r:id")) == key:
                        link.getparent().remove(link)
    for master in deck.slide_masters:
        if not master.element.xpath("p:txStyles"):
            _mend_libreoffice_master(master)
    return deck


def _mend_libreoffice_master(master: Any) -> None:
    """Its title's look is only in the prompt, which no slide inherits, and its layouts have another master's boxes."""
    looks = master.element.xpath(".//p:sp[.//p:ph/@type='title']//a:p[1]/a:r[1]/a:rPr")
    for layout in master.slide_layouts:
        misplaced = ".//p:ph/@type='title' or (/*/@type='obj' and .//p:ph[not(@type)])"
        for shape in layout.element.xpath(f".//p:sp[{misplaced}]"):
            shape.spPr._remove_xfrm()
        for body in layout.element.xpath(".//p:sp[.//p:ph/@type='title']/p:txBody") if looks else ():
            styles = parse_xml(f"<a:lstStyle {nsdecls('a')}><a:lvl1pPr/></a:lstStyle>")
            styles[0].append(look := copy.deepcopy(looks[0]))
            look.tag = qn("a:defRPr")
            for old in body.findall(qn("a:lstStyle")):
                body.remove(old)
            body.insert(1, styles)


def own_master() -> Any:
    deck = emptied(None)
    deck.slide_width, deck.slide_height = _WIDTH, _HEIGHT
    del deck.element.sldSz.attrib["type"]
    master = deck.slide_master
    _set_theme(master.part.part_related_by(RELATION.THEME))
    _set_text_styles(master.element)
    title = _placeholder("Title", 'type="title"', (0.6, 0.35, 12.13, 1.0), anchor="b")
    text = _placeholder("Text", 'type="body" idx="1"', (0.6, 1.45, 12.13, 5.5))
    lead = _placeholder("Lead", 'type="body" idx="13"', (0.6, 1.33, 12.13, 0.62), points=15)
    notes = _placeholder("Notes", 'type="body" idx="14"', (0.6, 6.42, 12.13, 0.62), points=10, anchor="b")
    foot = [
        _placeholder("Footer", 'type="ftr" idx="11"', (0.6, 7.03, 11.0, 0.3), points=10),
        _placeholder("Slide number", 'type="sldNum" idx="12"', (11.73, 7.03, 1.0, 0.3), points=10, align="r"),
    ]
    content = (0.6, 1.95, 12.13, 4.47)
    layouts = {
        "Title slide": [
            _placeholder("Title", 'type="ctrTitle"', (0.6, 1.8, 12.13, 2.0), anchor="b"),
            _placeholder("Subtitle", 'type="subTitle" idx="1"', (0.6, 3.9, 12.13, 1.4), points=20),
        ],
        "Finding and chart": [title, lead, _placeholder("Chart", 'type="chart" idx="1"', content), notes, *foot],
        "Finding and table": [title, lead, _placeholder("Table", 'type="tbl" idx="1"', content), notes, *foot],
        "Title and text": [title, text, *foot],
    }
    _set_shapes(master, [title, text, *foot])
    for layout in list(deck.slide_layouts)[len(layouts) :]:
        deck.slide_layouts.remove(layout)
    for layout, (name, shapes) in zip(deck.slide_layouts, layouts.items(), strict=True):
        layout.name = name
        layout.element.attrib.pop("type")
        _set_shapes(layout, shapes)
    return deck


def _set_theme(part: Any) -> None:
    theme = parse_xml(part.blob)
    for named in (theme, *theme.iter(qn("a:clrScheme"), qn("a:fontScheme"))):
        named.set("name", "popdash")
    for name, code in _THEME_COLOURS.items():
        next(theme.iter(qn(f"a:{name}")))[:] = [parse_xml(f'<a:srgbClr {nsdecls("a")} val="{code[1:].upper()}"/>')]
    for role, typeface in (("majorFont", "Georgia"), ("minorFont", "Calibri")):
        fonts = next(theme.iter(qn(f"a:{role}")))
        fonts.find(qn("a:latin")).set("typeface", typeface)
        fonts.find(f"{qn('a:font')}[@script='Jpan']").set("typeface", _JAPANESE_FONT)
    for defaults in theme.iter(qn("a:objectDefaults")):
        defaults.clear()
    part._blob = serialize_part_xml(theme)


def _set_text_styles(master: Any) -> None:
    (title,), (body,) = master.xpath("//p:titleStyle/a:lvl1pPr"), master.xpath("//p:bodyStyle")
    title.set("algn", "l")
    font = title.find(qn("a:defRPr"))
    font.set("sz", "2600")
    font.replace(font.find(qn("a:solidFill")), parse_xml(fill_xml(LIGHT.scenario)))
    for level, font in enumerate(body.iter(qn("a:defRPr"))):
        font.set("sz", "1400" if level else "1600")


def _placeholder(
    name: str, kind: str, inches: tuple[float, ...], *, points: int = 0, anchor: str = "t", align: str = "l"
) -> str:
    """With a size in `points`, its text is quiet and has no bullets."""
    left, top, width, height = map(Inches, inches)
    quiet = (
        f'<a:lvl1pPr marL="0" indent="0" algn="{align}"><a:spcBef><a:spcPts val="0"/></a:spcBef><a:buNone/>'
        f'<a:defRPr sz="{points * 100}"><a:solidFill><a:schemeClr val="tx2"/></a:solidFill></a:defRPr></a:lvl1pPr>'
    )
    words = "" if "ftr" in kind else SLIDE_NUMBER if "sldNum" in kind else f"<a:r><a:t>{name}</a:t></a:r>"
    return (
        f'<p:sp {nsdecls("p", "a")}><p:nvSpPr><p:cNvPr id="0" name="{name}"/>'
        f'<p:cNvSpPr><a:spLocks noGrp="1"/></p:cNvSpPr><p:nvPr><p:ph {kind}/></p:nvPr></p:nvSpPr>'
        f'<p:spPr><a:xfrm><a:off x="{left}" y="{top}"/><a:ext cx="{width}" cy="{height}"/></a:xfrm>'
        '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></p:spPr>'
        f'<p:txBody><a:bodyPr anchor="{anchor}"><a:normAutofit/></a:bodyPr>'
        f"<a:lstStyle>{quiet * bool(points)}</a:lstStyle><a:p>{words}</a:p></p:txBody></p:sp>"
    )


def _set_shapes(page: Any, shapes: list[str]) -> None:
    tree = page.element.cSld.spTree
    for old in tree.findall(qn("p:sp")):
        tree.remove(old)
    for number, xml in enumerate(shapes, 2):
        shape = parse_xml(xml)
        shape.nvSpPr.cNvPr.id = number
        tree.insert_element_before(shape, "p:extLst")
