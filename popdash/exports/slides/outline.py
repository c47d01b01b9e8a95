"""Which slides a view gives, and the finding that heads each."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from popdash import formats
from popdash.analysis.attribution import why_no_causes
from popdash.analysis.countries import MEASURES, MOST_COUNTRIES
from popdash.charts.growth import FLOWS
from popdash.exports.provenance import chart_with_notes, footnotes, with_its_answer
from popdash.exports.slides.content import Figure, Lines, Outline, Pyramid, Slide, Table
from popdash.exports.slides.figures import drawn, key_figures
from popdash.language import _, ngettext, paragraph, with_label
from popdash.links import goals
from popdash.links.reading import at_step
from popdash.links.view import View
from popdash.research.catalogue import TOOLS
from popdash.scenarios.indicators import INDICATORS
from popdash.wording import side_by_side
from popdash.wording.chances import chance_finding
from popdash.wording.crossings import crossing_finding
from popdash.wording.explanations import explanation
from popdash.wording.findings import Finding, assumptions_finding, finding, spread_finding, subject, subject_on_stage
from popdash.wording.goals import goal_finding
from popdash.wording.grid import grid_finding
from popdash.wording.key_figures import changes_and_flows, flows_by_year
from popdash.wording.variants import sensitivity_finding, variants_finding
from popdash.wording.world import world_finding

# What a chart that shares its slide with three others has room for.
_FEW_LABELS, _SHORT_LABEL_COLUMNS = 9, 26


def outline_of(view: View) -> Outline:
    if view.story:
        return _of_story(view)
    return _of_countries(view) if view.shows_countries else _of_scenario(view)


def _deck_title(view: View) -> str:
    return _("{name}: population what-if", name=view.dataset.about.name)


def _slide(view: View, found: Finding, charts: Sequence[str], notes: Sequence[str]) -> Slide:
    title, lead = found.at(view.year_index)
    names = dict.fromkeys(
        part for name in charts for part in (("population", "change") if name == "growth" else [name])
    )
    parts, said = [drawn(name, view) for name in names], found.in_sentences(view.year_index)
    remarks = dict.fromkeys(each for part in parts for each in part.remarks if each not in said)
    omissions = dict.fromkeys(each for part in parts for each in part.omissions)
    return Slide(title, lead, [part.figure for part in parts], notes, list(remarks), list(omissions))


def _in_full(view: View, notes: Sequence[str]) -> list[str]:
    about = view.dataset.about
    return [*notes[:-1], about.counted_in_full, about.citation, notes[-1]]


def _of_scenario(asked: View) -> Outline:
    view, question = with_its_answer(asked)
    comparison, ratio = view.comparison, INDICATORS[view["ratio"]]
    notes = footnotes(view, [view.indicator, *FLOWS], has_history=True)
    plain = view.choosing("tab", "")
    findings = {
        "population": finding(comparison, INDICATORS[view["group"] or "total"]),
        "pyramid": finding(comparison, INDICATORS["median_age"]),
        "shares": finding(comparison, INDICATORS[f"share_{view['group'] or 'old'}"]),
        "support": finding(comparison, ratio),
        "change": _change_finding(view),
    }
    if view.indicator.name not in ("total", ratio.name):
        findings["indicator"] = finding(comparison, view.indicator)
    if comparison.is_moved and view.year > view.dataset.base_year:
        findings["gap"] = explanation(view.choosing("topic", "gap"))
    found, charts = _question(asked)
    first = _slide(asked, found, charts, _notes_on_question(asked, charts[0]) or notes)
    is_about_total = charts == ["indicator"] and view["indicator"] == "total" and not view["group"]
    shown = {*charts, *["population"] * is_about_total}
    others = [_slide(plain, each, [name], notes) for name, each in findings.items() if name not in shown]
    has_spread = view.pins and view["tab"] != "compare"
    overall = spread_finding(comparison, subject(view)) if has_spread else finding(comparison, INDICATORS["working"])
    slides = [first, Slide(*overall.at(view.year_index), [key_figures(view)], notes), *others]
    closing = [*question, *_in_full(view, notes), *first.notes, *(each for slide in slides for each in slide.remarks)]
    return Outline(_deck_title(view), slides, list(dict.fromkeys(closing)))


def _question(view: View) -> tuple[Finding, list[str]]:
    """The open tab's finding, and the charts that show it."""
    comparison = view.comparison
    match view["tab"]:
        case "solve":
            return goal_finding(view, goals.solve(view, view["solve"])), ["solution"]
        case "when":
            return crossing_finding(comparison, view.crossing), ["crossing"]
        case "grid":
            return grid_finding(view), ["grid"]
        case "explain" if view.topic == "gap" and not comparison.is_moved:
            return explanation(view), ["tornado"]
        case "explain" if view.topic == "cause" and why_no_causes(view.indicator, comparison.ages):
            return explanation(view), ["indicator"]
        case "explain":
            return explanation(view), [view.topic]
        case "range" if view.shows_chances:
            return chance_finding(view), ["chances"]
        case "range" if view["range"] == "variants":
            return variants_finding(view), ["variants"]
        case "range":
            return sensitivity_finding(view), ["tornado"]
        case "research":
            tool = next(each for each in TOOLS if each.name == view["tool"])
            return tool.finding(view), [next(iter(tool.charts))]
        case "assumptions":
            return assumptions_finding(comparison), ["tfr_path", "e0_path", "migration_path"]
        case "compare" if view.pins:
            return spread_finding(comparison, view.indicator), ["indicator"]
        case "compare" | "indicators":
            return finding(comparison, view.indicator), ["indicator"]
        case _:
            about = subject(view)
            return finding(comparison, about), ["support" if about.name == view["ratio"] else "population"]


def _notes_on_question(view: View, chart: str) -> list[str]:
    """Where the tab's chart does not rest on the scenario on the sliders."""
    if view["tab"] != "research" and chart not in ("grid", "variants", "tornado"):
        return []
    shown, notes = chart_with_notes(chart, view)
    return notes if shown.stands_alone else [note for note in notes if note not in shown.notes]


def _change_finding(view: View) -> Finding:
    comparison = view.comparison
    if view.year <= view.dataset.base_year:
        return finding(comparison, INDICATORS["births"])
    changes, flows = changes_and_flows(comparison.what_if)
    change = changes[view.year_index]
    patterns = {
        "+": _("In {year}, the population of {name} would be growing by {count} a year"),
        "−": _("In {year}, the population of {name} would be shrinking by {count} a year"),
    }
    headline = patterns.get(change[0], _("In {year}, the population of {name} would neither grow nor shrink"))
    return Finding(
        headline.format(year=view.year, name=comparison.about.name_in_a_sentence, count=change.lstrip("+−")),
        _("{sentence}.", sentence=flows_by_year(comparison, flows)[view.year_index]),
    )


def _of_countries(view: View) -> Outline:
    notes, (header, rows) = side_by_side.notes(view), side_by_side.key_figures(view)
    cut = _("The first {count} of all countries; the workbook has the rest", count=MOST_COUNTRIES)
    omissions = [_("{sentence}.", sentence=cut)] * (len(rows) > MOST_COUNTRIES)
    table = Table(_("Key figures"), "", [header, *rows[:MOST_COUNTRIES]])
    in_one_year = view if view["side"] == "all" else view.choosing("side", "pyramids")
    slides = [Slide(*world_finding(in_one_year).at(view.year_index), [table], notes, omissions=omissions)]
    if view["side"] == "turning":
        header, rows = side_by_side.turning_table(view)
        table, notes = Table(_("Turning points"), "", [header, *rows]), side_by_side.turning_notes(view)
        slides.insert(0, Slide(*world_finding(view).at(view.year_index), [table], [*slides[0].notes[:1], *notes]))
    for measure in dict.fromkeys([view["measure"], *MEASURES] if view["side"] != "all" else []):
        is_open = (view["side"], view["measure"]) == ("time", measure)
        shown = view if is_open else view.choosing("side", "time").choosing("measure", measure).choosing("align", "")
        notes = side_by_side.notes(shown)
        slide = _slide(shown, world_finding(shown), ["countries"], notes)
        left_out = [note for note in chart_with_notes("countries", shown)[1] if note not in notes]
        slides.insert(0 if is_open else len(slides), replace(slide, omissions=left_out))
    citations = [side.dataset.about.citation for side in side_by_side.sides(view)]
    closing = [*(note for slide in slides for note in slide.notes), *citations]
    return Outline(side_by_side.title(view), slides, list(dict.fromkeys(closing)))


def _of_story(view: View) -> Outline:
    slides: list[Slide] = []
    steps_of_note: dict[str, list[str]] = {}
    for index, step in enumerate(view.story):
        shown = at_step(view, index)
        found = finding(shown.comparison, subject_on_stage(shown))
        notes = footnotes(shown, [shown.indicator, *FLOWS], has_history=True)
        slide = _slide(shown, found, shown.chart_names, notes)
        if step.caption.strip():
            slide = replace(slide, title=step.caption, lead=found.in_sentences(shown.year_index))
        slides += [replace(slide, figures=figures) for figures in _on_few_slides(slide.figures)]
        for note in dict.fromkeys([*_in_full(shown, notes), *slide.remarks]):
            steps_of_note.setdefault(note, []).append(str(index + 1))
    notes_of_steps: dict[tuple[str, ...], list[str]] = {}
    for note, steps in steps_of_note.items():
        notes_of_steps.setdefault(tuple(steps), []).append(note)
    closing = notes_of_steps.pop(tuple(str(index + 1) for index in range(len(view.story))), [])
    for numbers, notes in notes_of_steps.items():
        label = ngettext("Step {numbers}", "Steps {numbers}", len(numbers), numbers=_(", ").join(numbers))
        closing.append(with_label(label, paragraph(notes)))
    return Outline(_deck_title(at_step(view, 0)), slides, closing)


def _on_few_slides(figures: Sequence[Figure]) -> Iterator[Sequence[Figure]]:
    """A step has one slide, unless its charts would then be too small to read."""
    labels = [[line.label for line in each.lines] for each in figures if isinstance(each, Lines | Pyramid)]
    is_crowded = any(
        len(each) > _FEW_LABELS or max(map(formats.columns, each), default=0) > _SHORT_LABEL_COLUMNS for each in labels
    )
    charts = [each for each in figures if not isinstance(each, Table)]
    most = 2 if is_crowded else 4 + any(isinstance(each, Pyramid) for each in charts)
    yield from (charts[start : start + most] for start in range(0, len(charts), most))
    yield from ([each] for each in figures if isinstance(each, Table))
