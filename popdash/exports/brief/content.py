"""What a brief says, in the order that it says it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from popdash.analysis.attribution import why_no_causes
from popdash.analysis.countries import INDEX, MOST_COUNTRIES
from popdash.datasets.dataset import Description
from popdash.exports.brief import tables
from popdash.exports.brief.blocks import PAPER_SIZES, Block, Brief, Bullets, Heading, Link, Note, Summary, Text
from popdash.exports.brief.figures import TALL, chart_of, figure, summary_of
from popdash.exports.brief.inferred import credited_in, is_inferred
from popdash.exports.brief.questions import Question, looking_ahead, question_of
from popdash.exports.provenance import assumption_lines, chart_with_notes, limits, link_to
from popdash.language import _, current_language, paragraph
from popdash.links.sliders import SLIDERS
from popdash.links.view import View
from popdash.research.catalogue import TOOLS
from popdash.scenarios.indicators import INDICATORS, Flow, Indicator
from popdash.wording import reach, side_by_side
from popdash.wording.assumptions import assumptions_in_words, caveat, source_line
from popdash.wording.audience import for_others
from popdash.wording.chances import range_in_year
from popdash.wording.explanations import HOW_TO_READ, explanation
from popdash.wording.findings import TOTAL, finding, if_inferred, spread_finding
from popdash.wording.world import world_finding

_ASSUMED = [slider.indicator for slider in SLIDERS.values()]
_WORLD_CHARTS = {"time": "countries", "pyramids": "countries_pyramids", "turning": "countries_turning"}


def brief_of(view: View, site: str) -> Brief:
    """It is about what the open tab shows."""
    view = view.without_story
    write = _of_countries if view.shows_countries else _of_research if view["tab"] == "research" else _of_a_what_if
    with for_others():
        title, subtitle, blocks = write(view)
    about = view.dataset.about
    name = side_by_side.title(view) if view.shows_countries else f"{about.name} · {about.origin}"
    return Brief(
        title=title,
        subtitle=subtitle,
        footer=_("{name}: population what-if", name=name),
        language=current_language(),
        paper=PAPER_SIZES[view["paper"]],
        table_word=_("Table"),
        figure_word=_("Figure"),
        blocks=tuple(each for each in (*blocks, _link(view, site)) if not isinstance(each, Text) or each.text),
    )


def _of_a_what_if(on_screen: View) -> tuple[str, str, list[Block]]:
    asked = question_of(on_screen)
    view, indicator = looking_ahead(asked.view), asked.view.indicator
    about, comparison = view.dataset.about, view.comparison
    title, detail = (credited_in(each, comparison, indicator) for each in asked.finding.at(asked.view.year_index))
    chart = chart_of(asked.chart, asked.view, indicator)
    opening = [detail, *(each for each in [if_inferred(comparison, indicator)] if each not in detail)]
    if view.shows_fan and not view.shows_chances:
        opening.append(range_in_year(view))
    shown = list(dict.fromkeys([indicator, TOTAL, INDICATORS["share_old"], INDICATORS[view["ratio"]]]))
    blocks: list[Block] = [
        Summary(paragraph([*opening, *asked.cautions])),
        Text(_what_is_changed(asked)),
        figure(
            chart, asked.view, credited_in(asked.sentence or summary_of(chart, asked.view), comparison, indicator), TALL
        ),
        *filter(None, [asked.table]),
        *_key_figures(view, shown, asked.view.year),
        *_ages(view, asked),
        *_kept(view, shown[:3]),
        *_causes(view, asked),
        *_assumptions(view, asked),
    ]
    # The charts of a chance and of a crossing repeat the finding in their first note.
    notes = [*chart.notes[asked.chart in ("chances", "crossing") :], *limits(view, shown, has_history=True)]
    blocks += _limits([each for each in notes if each not in asked.cautions], [about])
    is_what_if = asked.is_what_if or bool(view.scenario.moved_parts or view.pins)
    return title, caveat(about, is_what_if=is_what_if), blocks


def _changes(asked: Question) -> list[str]:
    lever, answer = asked.solved or ("", "")
    return [*assumptions_in_words(asked.view.scenario.without([lever])), *filter(None, [answer])]


def _what_is_changed(asked: Question) -> str:
    if not (changes := _changes(asked)):
        return ""
    return _(
        "The what-if starts from {projection}, and changes this. {changes}",
        projection=asked.view.dataset.about.projection,
        changes=paragraph(_("{sentence}.", sentence=each) for each in changes),
    )


def _key_figures(view: View, shown: Sequence[Indicator], year_on_screen: int) -> Iterator[Block]:
    """Rates and flows go with the assumptions, as they have no figure for today and may be inferred."""
    about = view.dataset.about
    usual = [*shown, INDICATORS["working"], INDICATORS["median_age"]]
    stocks = [each for each in dict.fromkeys(usual) if not _is_assumed(about, each)]
    past_year = year_on_screen if year_on_screen != view.year else None
    yield Heading(_("Key figures"))
    yield tables.against_today(
        _("{name} today and in {year}", name=about.name, year=view.year), view, stocks, past_year
    )
    if about.is_published:
        yield Note(
            _(
                "The figures of {projection} are as popdash reproduces them, and may differ from the published ones.",
                projection=about.projection,
            )
        )


def _is_assumed(about: Description, indicator: Indicator) -> bool:
    return isinstance(indicator, Flow) or is_inferred(about, [indicator])


def _ages(view: View, asked: Question) -> Iterator[Block]:
    """Kept scenarios and a tab's own table take the room of these charts, so that three pages hold it all."""
    alone = replace(view, pins=())
    room = 2 - bool(view.pins) - bool(asked.table) - (len(view.pins) > 3)
    if room > 0:
        yield Heading(_("The age structure"))
        yield figure(chart_of("pyramid", alone), alone)
    if room > 1:
        ratio = INDICATORS[view["ratio"]]
        other = alone.choosing("indicator", (TOTAL if view.indicator == ratio else ratio).name)
        said = finding(other.comparison, other.indicator).in_sentences(other.year_index)
        yield figure(chart_of("indicator", other), other, said)


def _kept(view: View, shown: Sequence[Indicator]) -> Iterator[Block]:
    if not view.pins:
        return
    yield Heading(_("Other scenarios"))
    if view["tab"] != "compare":  # where it is the title
        spread = spread_finding(view.comparison, view.indicator).in_sentences(view.year_index)
        yield Text(credited_in(spread, view.comparison, view.indicator))
    yield tables.scenarios(view, shown)
    yield Bullets(tuple(assumption_lines(view)[1:]))


def _causes(view: View, asked: Question) -> Iterator[Block]:
    """The gap by assumption. With no gap, or where the title is about it, the change since today by cause."""
    topic = "gap" if view.comparison.is_moved and asked.chart != "gap" else "cause"
    if topic == asked.chart:
        return
    is_unsplit = topic == "cause" and why_no_causes(view.indicator, view.comparison.ages)
    if is_unsplit or is_inferred(view.dataset.about, [view.indicator]):
        view = view.choosing("indicator", TOTAL.name)
    view = view.choosing("topic", topic)
    said = explanation(view).in_sentences(view.year_index)
    yield Heading(_("What causes the gap") if topic == "gap" else _("What causes the change"))
    if topic == "gap" and len(view.scenario.moved_parts) == 1:  # its chart would be one bar, twice
        yield Text(said)
    else:
        yield figure(chart_of(topic, view), view, said)
        yield Note(_(HOW_TO_READ[topic]))


def _assumptions(view: View, asked: Question) -> Iterator[Block]:
    about = view.dataset.about
    indicators = list(dict.fromkeys([*_ASSUMED, *[view.indicator] * _is_assumed(about, view.indicator)]))
    yield Heading(_("Assumptions"))
    if _changes(asked):
        yield Text(_("Apart from the changes named above, all is as in {projection}.", projection=about.projection))
    else:
        yield Text(_("These figures change no assumption of {projection}.", projection=about.projection))
    yield tables.against_today(_("Fertility, life expectancy and migration"), view, indicators)
    if is_inferred(about, indicators):
        yield Note(
            _(
                "popdash infers the baseline’s assumptions from {projection}, so do not quote them as official.",
                projection=about.projection,
            )
        )


def _limits(notes: Iterable[str], abouts: Sequence[Description]) -> list[Block]:
    general = _("A projection shows what would follow from its assumptions. It does not say how likely they are.")
    sources = [line for about in abouts for line in (source_line(about), about.citation, about.licence)]
    counted = (_("Who is counted: {who}", who=about.counted_in_full) for about in abouts[: len(abouts) == 1])
    return [
        Heading(_("Limits")),
        Bullets(tuple(each for each in dict.fromkeys([general, *counted, *notes]) if each and each not in sources)),
        Heading(_("Source")),
        Note(paragraph(dict.fromkeys(sources))),
    ]


def _of_countries(view: View) -> tuple[str, str, list[Block]]:
    title, detail = world_finding(view).at(view.year_index)
    premise, is_ranking = side_by_side.premise(view), view["side"] == "all"
    blocks: list[Block] = [Summary(detail.replace(premise, "").strip())]
    notes = side_by_side.turning_notes(view) if view["side"] == "turning" else side_by_side.notes(view)
    if not is_ranking:
        blocks.append(figure(chart_of(_WORLD_CHARTS[view["side"]], view), view, height=TALL))
    if view["side"] == "turning":
        blocks.append(tables.table(_("Turning points"), *side_by_side.turning_table(view)))
    header, rows = side_by_side.key_figures(view)
    caption = side_by_side.title(view)
    if is_ranking:
        count, own = 2 * MOST_COUNTRIES, side_by_side.ranked_name(view)
        caption = _("The first {count} of all countries; the workbook has the rest", count=count)
        rows = [row for place, row in enumerate(rows) if place < count or row[0] == own]
    blocks += [Heading(_("Key figures")), tables.table(caption, header, rows)]
    for measure in (INDEX, "share_old") if view["side"] in ("time", "pyramids") else ():
        if (view["side"], view["measure"]) != ("time", measure):
            other = view.choosing("side", "time").choosing("measure", measure).choosing("align", "")
            said = world_finding(other).in_sentences(view.year_index).replace(premise, "").strip()
            blocks.append(figure(chart_of("countries", other), other, said))
    abouts = [side.dataset.about for side in side_by_side.sides(view)]
    return title, premise, [*blocks, *_limits((each for each in notes if each != premise), abouts)]


def _of_research(view: View) -> tuple[str, str, list[Block]]:
    tool = next(each for each in TOOLS if each.name == view["tool"])
    title, detail = tool.finding(view).at(view.year_index)
    blocks: list[Block] = [Summary(detail)]
    blocks += [figure(chart_of(name, view), view, height=TALL) for name in tool.charts]
    notes = dict.fromkeys(note for name in tool.charts for note in chart_with_notes(name, view)[1])
    subtitle = _("A what-if from one of popdash’s research tools. It is not official, nor a forecast.")
    return title, subtitle, [*blocks, Heading(_("Assumptions and sources")), Bullets(tuple(notes))]


def _link(view: View, site: str) -> Link:
    remark = ""
    if reach.is_this_computer(site):
        remark = _("This link works only on the computer that made this file.")
    elif reach.is_private(site):
        remark = _("This link works only inside the network where this file was made.")
    return Link(_("Open these figures in popdash"), link_to(view, site), remark)
