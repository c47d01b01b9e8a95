"""The brief of a research tool: its finding, its charts and their notes."""

from dataclasses import replace

from popdash.exports.brief.blocks import Bullets, Draft, Heading, Summary
from popdash.exports.brief.figures import MEDIUM, chart_of, figure
from popdash.exports.brief.inferred import credited_in
from popdash.exports.provenance import chart_with_notes
from popdash.language import _
from popdash.links.view import View
from popdash.research.catalogue import TOOLS
from popdash.scenarios.indicators import INDICATORS


def draft(view: View) -> Draft:
    tool = next(each for each in TOOLS if each.name == view["tool"])
    # What these tools quote from the baseline is an assumption, and fertility is inferred wherever any is.
    quoted, found = INDICATORS["tfr"], tool.finding(view)
    title, detail = (credited_in(each, view.comparison, quoted) for each in found.at(view.year_index))
    said = found.in_sentences(view.year_index)
    figures = [figure(chart_of(name, view, quoted), view, height=MEDIUM) for name in tool.charts]
    figures = [replace(each, sentence="") if each.sentence in (said, each.caption) else each for each in figures]
    notes = dict.fromkeys(note for name in tool.charts for note in chart_with_notes(name, view)[1] if note not in said)
    return Draft(
        title,
        _("This comes from one of popdash’s research tools. It is not official, nor a forecast."),
        _("Research"),
        [Summary(detail), *figures, Heading(_("Assumptions and sources")), Bullets(tuple(notes))],
    )
