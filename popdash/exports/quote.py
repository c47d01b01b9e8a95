"""A rounded sentence that can be quoted, with its assumptions, source and link."""

from popdash.analysis.countries import COLUMNS, MEASURES, MOST_COUNTRIES
from popdash.analysis.goal_seek import Outcome
from popdash.charts import gallery
from popdash.exports.picture import full_title
from popdash.exports.provenance import footnotes, link_to
from popdash.language import _, ngettext, paragraph, with_label
from popdash.links import goals
from popdash.links.view import View
from popdash.scenarios.indicators import Flow
from popdash.wording import answers, headlines, side_by_side
from popdash.wording.chances import fan_notes, range_in_words
from popdash.wording.crossings import crossing_finding
from popdash.wording.findings import finding, subject
from popdash.wording.grid import grid_finding, grid_note


def quote(view: View, site: str) -> str:
    """It is about what the open tab shows."""
    if view.shows_countries:
        return f"{paragraph([*_countries(view), *side_by_side.notes(view)])} {link_to(view, site)}"
    shown, leading = View(view.scenario, view.options), []
    if view["tab"] == "solve":
        leading, solution = answers.goal_and_answer(view), goals.solve(view, view["solve"])
        if solution.outcome is Outcome.MET:
            at_the_goal = shown.choosing("year", str(view.goal.year)).choosing("indicator", view.goal.indicator.name)
            shown = at_the_goal.showing(solution.scenario)
    notes = [note for note in footnotes(shown, [shown.indicator]) if not any(note in said for said in leading)]
    return f"{paragraph(dict.fromkeys([*leading, *_findings(shown), *notes]))} {view.link(site)}"


def _findings(view: View) -> list[str]:
    comparison, index = view.comparison, view.year_index
    asked_about = subject(view) if view["indicator"] == "total" else view.indicator
    sentences = [finding(comparison, asked_about).in_sentences(index)]
    if view["tab"] == "when":
        sentences = [crossing_finding(comparison, view.crossing).in_sentences(index)]
    elif view["tab"] == "grid":
        sentences = [grid_finding(view).in_sentences(index), grid_note(view)]
    elif view["tab"] == "overview":
        sentences = [finding(comparison, subject(view)).in_sentences(index)]
    if view["tab"] == "explain" and not (view.topic == "cause" and isinstance(view.indicator, Flow)):
        chart = gallery.chart(view.topic, view)
        summary = chart.summary if isinstance(chart.summary, str) else chart.summary[index]
        sentences += [
            _("{sentence}.", sentence=with_label(full_title(chart, view), summary.rstrip(".。"))),
            *chart.notes,
        ]
    if view.shows_chances:
        chance, *notes = gallery.chart("chances", view).notes
        sentences += [chance, range_in_words(view), *notes]
    elif view.shows_fan and view.year > view.dataset.base_year:
        asked = view.choosing("chance", f"{view.indicator.name}<0@{view.year}")
        if bounds := range_in_words(asked):
            sentences += [with_label(headlines.label(comparison, view.indicator), bounds), *fan_notes(view.dataset)]
    return list(filter(None, sentences))


def _countries(view: View) -> list[str]:
    if view["side"] == "turning":
        (_event, *names), dates = side_by_side.turning_table(view)
        by_country = (
            _("; ").join(with_label(row[0], row[at].partition("\n")[0]) for row in dates)
            for at in range(1, len(names) + 1)
        )
        return [_("{sentence}.", sentence=" · ".join(pair)) for pair in zip(names, by_country, strict=True)]
    header, rows = side_by_side.key_figures(view)
    measure = view["sort"].removeprefix("-") if view["side"] == "all" else view["measure"]
    column = 2 + COLUMNS.index(measure if measure in MEASURES else "share_old")
    return [
        ngettext(
            "{name} in {year}: {total} person ({figure}).",
            "{name} in {year}: {total} people ({figure}).",
            row[2],
            name=row[0],
            year=row[1],
            total=row[2],
            figure=with_label(header[column], row[column]),
        )
        for row in rows[:MOST_COUNTRIES]
    ]
