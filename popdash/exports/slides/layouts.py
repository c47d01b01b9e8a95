"""Choosing among a master's layouts by their placeholders, since every office names them differently."""

from dataclasses import dataclass
from typing import Any, Literal

from pptx.enum.shapes import PP_PLACEHOLDER as KIND

from popdash.exports.slides.measures import Box

Purpose = Literal["chart", "table", "text"]

TITLES = (KIND.TITLE, KIND.CENTER_TITLE)
FOOT = (KIND.FOOTER, KIND.SLIDE_NUMBER, KIND.DATE)
# The best comes first.
_HOLDERS: dict[Purpose, tuple[KIND, ...]] = {
    "chart": (KIND.CHART, KIND.OBJECT, KIND.BODY),
    "table": (KIND.TABLE, KIND.OBJECT, KIND.BODY),
    "text": (KIND.BODY, KIND.OBJECT),
}
_LEAST_CONTENT_SHARE = 0.4
"""Of the slide's area."""


@dataclass(frozen=True)
class Layout:
    """Each placeholder is the layout's own, or None where it has none that fits."""

    page: Any
    title: Any
    lead: Any
    content: Any
    notes: Any
    title_box: Box
    content_box: Box


def kind_of(placeholder: Any) -> KIND:
    return placeholder.placeholder_format.type


def box_of(shape: Any) -> Box:
    return Box(shape.left or 0, shape.top or 0, shape.width or 0, shape.height or 0)


def best_layout(deck: Any, purpose: Purpose) -> Layout:
    whole, holders = Box(0, 0, deck.slide_width, deck.slide_height), _HOLDERS[purpose]

    def faults(layout: Layout) -> tuple[bool, bool, int, int, int]:
        used = sum(each is not None for each in (layout.title, layout.lead, layout.content, layout.notes))
        unused = sum(kind_of(each) not in FOOT for each in layout.page.placeholders) - used
        rank = len(holders) if layout.content is None else holders.index(kind_of(layout.content))
        tenths = 10 * layout.content_box.width * layout.content_box.height // (whole.width * whole.height)
        return layout.title is None, layout.content is None, unused, rank, -tenths

    pages = (page for master in deck.slide_masters for page in master.slide_layouts)
    return min((_read(page, whole, holders) for page in pages), key=faults)


def _read(page: Any, whole: Box, holders: tuple[KIND, ...]) -> Layout:
    upright = [each for each in page.placeholders if each.element.ph.get("orient") != "vert" and box_of(each).width]
    title = next((each for each in upright if kind_of(each) in TITLES and box_of(each).bottom < whole.height / 3), None)
    margin = whole.width // 20
    title_box = box_of(title) if title else Box(margin, whole.height // 20, whole.width - 2 * margin, whole.height // 7)
    least_area = _LEAST_CONTENT_SHARE * whole.width * whole.height
    content = next(
        (each for each in upright if kind_of(each) in holders and each.width * each.height > least_area), None
    )
    feet = [each.top for each in upright if kind_of(each) in FOOT and box_of(each).top > 0.8 * whole.height]
    if content is None or box_of(content).top < title_box.top:
        top, bottom = title_box.bottom + whole.height // 25, min([*feet, whole.height * 12 // 13])
        free = Box(margin, top, whole.width - 2 * margin, bottom - top)
        return Layout(page, title, None, None, None, title_box, free)
    box = box_of(content)
    box = box._replace(height=min([*feet, box.bottom]) - box.top)
    texts = [each for each in upright if kind_of(each) is KIND.BODY and each.width > box.width * 0.8]
    lead = next((each for each in texts if title_box.top < each.top < box.top), None)
    notes = next((each for each in texts if each.top > box.top + box.height * 0.9), None)
    return Layout(page, title, lead, content, notes, title_box, box)


def inherited_points(placeholder: Any, page: Any) -> float:
    """The size of its text, as its layout or the master sets it."""
    is_title, master = placeholder is None or kind_of(placeholder) in TITLES, page.slide_master.element
    first_level = "a:lvl1pPr/a:defRPr/@sz"
    kind = "title" if is_title else "body"
    sizes = [
        *([] if placeholder is None else placeholder.element.xpath(f"p:txBody/a:lstStyle/{first_level}")),
        *master.xpath(f".//p:sp[.//p:ph/@type='{kind}']//a:lstStyle/{first_level}"),
        *master.xpath(f".//p:{kind}Style/{first_level}"),
    ]
    return int(sizes[0]) / 100 if sizes else 44
