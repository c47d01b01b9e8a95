"""A view's brief, as data for the writers."""

from popdash.exports.brief import closing, countries, research, what_if
from popdash.exports.brief.blocks import PAPER_SIZES, Brief, Text
from popdash.language import _, current_language
from popdash.links.view import View
from popdash.wording.audience import for_others

_BY_TAB = {"countries": countries.draft, "research": research.draft}


def brief_of(view: View, site: str) -> Brief:
    """It is about what the open tab shows."""
    view = view.without_story
    with for_others():
        draft = _BY_TAB.get(view["tab"], what_if.draft)(view)
    blocks = [each for each in draft.blocks if not isinstance(each, Text) or each.text]
    return Brief(
        title=draft.title,
        subtitle=draft.subtitle,
        footer=_("{name}: population what-if", name=draft.subject),
        language=current_language(),
        paper=PAPER_SIZES[view["paper"]],
        table_word=_("Table"),
        figure_word=_("Figure"),
        blocks=(*blocks, closing.link(view, site)),
    )
