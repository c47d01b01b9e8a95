"""A short PowerPoint briefing."""

import io
from collections.abc import Sequence
from functools import partial
from typing import Any

from pptx import Presentation
from pptx.enum.text import MSO_ANCHOR, PP_ALIGN
from pptx.util import Inches, Pt

from popdash.analysis.countries import MEASURES, MOST_COUNTRIES
from popdash.charts.countries import country_series
from popdash.charts.growth import FLOWS
from popdash.charts.series import ChartSeries, Role, measure_of, official_series, pyramid_series, run_series
from popdash.charts.theme import LIGHT
from popdash.exports.provenance import footnotes, link_to, with_its_answer
from popdash.exports.slide_charts import add_countries_chart, add_pyramid, add_time_chart, colour
from popdash.language import _, paragraph
from popdash.links.options import GROUPS
from popdash.links.view import View
from popdash.scenarios.comparison import Comparison
from popdash.scenarios.indicators import INDICATORS, Indicator
from popdash.wording import headlines, side_by_side
from popdash.wording.findings import finding, subject

_LEFT, _WIDTH = Inches(0.6), Inches(12.1)
_BODY = (_LEFT, Inches(1.4), _WIDTH, Inches(5.1))
_TITLE_ONLY = 5
_LONGEST_FOOTER = 420


def briefing(view: View, site: str) -> bytes:
    deck = Presentation()
    deck.slide_width, deck.slide_height = Inches(13.333), Inches(7.5)
    deck.core_properties.author = deck.core_properties.last_modified_by = "popdash"
    deck.core_properties.comments = ""
    (_fill_with_countries if view.shows_countries else _fill)(deck, view, link_to(view, site))
    file = io.BytesIO()
    deck.save(file)
    return file.getvalue()


def _fill(deck: Any, view: View, link: str) -> None:
    view, asked = with_its_answer(view)
    comparison, about = view.comparison, view.dataset.about
    deck.core_properties.title = _("{name}: population what-if", name=about.name)
    notes = footnotes(view, [view.indicator, *FLOWS])
    notes[1:1] = asked
    if view.shows_fan:
        notes.insert(-1, _("The likely range is not drawn here; the workbook and each chart’s own download have it."))
    slide = partial(_footed, deck, notes)
    _add_key_figures(slide(finding(comparison, subject(view)).at(view.year_index)[0]), view)
    people = slide(_("{label}, in {year}", label=_("People by age and sex"), year=view.year))
    add_pyramid(people, _BODY, pyramid_series(comparison), view.dataset, view.year_index)
    for indicator in dict.fromkeys([INDICATORS["total"], INDICATORS[view["ratio"]], view.indicator]):
        series = _projected(comparison, indicator)
        add_time_chart(slide(series[0].measure.label), _BODY, series, {indicator.name: LIGHT.scenario})
    shares = {f"share_{group}": LIGHT.colours[group].ink for group in GROUPS}
    flows = {flow.name: LIGHT.colours[flow.name].ink for flow in FLOWS}
    for title, colours in (
        (_("Share in each age group"), shares),
        (_("Births, deaths and net migration, per year"), flows),
    ):
        # Three indicators are as many lines as a slide can hold, so these two leave the pinned scenarios out.
        series = [each for name in colours for each in _projected(comparison, INDICATORS[name])]
        add_time_chart(slide(title), _BODY, [each for each in series if each.run.role is not Role.PIN], colours)

    _add_closing(deck, [*notes[:-1], about.counted_in_full, about.citation, notes[-1], link])


def _projected(comparison: Comparison, indicator: Indicator) -> list[ChartSeries]:
    measure, base_year = measure_of(comparison, indicator), comparison.dataset.base_year
    projected = (each.since(base_year) for each in run_series(comparison, indicator, measure))
    return [*projected, *official_series(comparison, indicator, measure)]


def _fill_with_countries(deck: Any, view: View, link: str) -> None:
    deck.core_properties.title = title = side_by_side.title(view)
    notes, sides = side_by_side.notes(view), side_by_side.sides(view)
    header, rows = side_by_side.key_figures(view)
    if len(rows) > MOST_COUNTRIES:
        title = _("The first {count} of all countries; the workbook has the rest", count=MOST_COUNTRIES)
    _add_table(_footed(deck, notes, title), [header, *rows[:MOST_COUNTRIES]])
    for measure in dict.fromkeys([view["measure"], *MEASURES] if view["side"] != "all" else []):
        slide = _footed(deck, notes, side_by_side.measure_label(view, measure))
        add_countries_chart(
            slide, _BODY, [country_series(view, side, measure, place) for place, side in enumerate(sides)]
        )
    abouts = [side.dataset.about for side in sides]
    sources = [
        line for about in abouts for line in (*(each.sentence for each in about.remarks_on(*MEASURES)), about.citation)
    ]
    _add_closing(deck, list(dict.fromkeys([*notes, *sources, link])))


def _footed(deck: Any, notes: Sequence[str], title: str) -> Any:
    footer = paragraph(notes)
    if len(footer) > _LONGEST_FOOTER:
        footer = paragraph([notes[0], _("The assumptions and notes are on the last slide."), notes[-1]])
    slide = _titled(deck, title)
    _add_text(slide, (_LEFT, Inches(6.6), _WIDTH, Inches(0.7)), [footer], 10, LIGHT.muted)
    return slide


def _add_closing(deck: Any, lines: Sequence[str]) -> None:
    size = 15 if sum(map(len, lines)) < 1500 else 10
    _add_text(_titled(deck, _("Assumptions and sources")), _BODY, lines, size, LIGHT.text)


def _titled(deck: Any, title: str) -> Any:
    slide = deck.slides.add_slide(deck.slide_layouts[_TITLE_ONLY])
    shape = slide.shapes.title
    shape.left, shape.top, shape.width, shape.height = _LEFT, Inches(0.35), _WIDTH, Inches(1)
    shape.text_frame.text, shape.text_frame.vertical_anchor = title, MSO_ANCHOR.MIDDLE
    paragraph = shape.text_frame.paragraphs[0]
    paragraph.alignment = PP_ALIGN.LEFT
    font = paragraph.runs[0].font
    font.size, font.name, font.color.rgb = Pt(26 if len(title) < 90 else 20), "Georgia", colour(LIGHT.scenario)
    return slide


def _add_text(slide: Any, box: Sequence[int], paragraphs: Sequence[str], size: int, ink: str) -> None:
    frame = slide.shapes.add_textbox(*box).text_frame
    frame.word_wrap, frame.text = True, "\n".join(paragraphs)
    for block in frame.paragraphs:
        block.space_after = Pt(size / 2)
        for run in block.runs:
            run.font.size, run.font.color.rgb = Pt(size), colour(ink)


def _add_key_figures(slide: Any, view: View) -> None:
    comparison = view.comparison
    indicators = list(
        dict.fromkeys(
            [*(INDICATORS[name] for name in ("total", "share_old", view["ratio"], "median_age")), view.indicator]
        )
    )
    rows = [[_("In {year}", year=view.year), *(headlines.label(comparison, indicator) for indicator in indicators)]]
    for name, track in comparison.runs:
        rows.append([name, *(track.written(indicator)[view.year_index] for indicator in indicators)])
    _add_table(slide, rows)


def _add_table(slide: Any, rows: Sequence[Sequence[str]]) -> None:
    table = slide.shapes.add_table(len(rows), len(rows[0]), _LEFT, Inches(1.6), _WIDTH, Inches(0.52) * len(rows)).table
    for row, cells in enumerate(rows):
        for column, words in enumerate(cells):
            cell = table.cell(row, column)
            cell.text, cell.vertical_anchor = words, MSO_ANCHOR.MIDDLE
            paragraph = cell.text_frame.paragraphs[0]
            paragraph.alignment = PP_ALIGN.RIGHT if column else PP_ALIGN.LEFT
            paragraph.runs[0].font.size = Pt(16 if len(words) < 25 and len(cells) <= 6 else 12)
            if row == 0:
                cell.fill.solid()
                cell.fill.fore_color.rgb = colour(LIGHT.scenario)
