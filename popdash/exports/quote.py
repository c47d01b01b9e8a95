"""A rounded sentence that can be quoted, with its assumptions, source and link."""

from popdash.analysis.countries import COLUMNS, MEASURES, MOST_COUNTRIES
from popdash.charts import gallery
from popdash.exports.provenance import footnotes, link_to
from popdash.language import _, with_label
from popdash.links.view import View
from popdash.wording import headlines, side_by_side


def quote(view: View, site: str) -> str:
    if view.shows_countries:
        return " ".join([*_countries(view), *side_by_side.notes(view), link_to(view, site)])
    comparison, index = view.comparison, view.year_index
    sentences = [headlines.headlines(comparison)[index]]
    if view["indicator"] != "total":
        sentences.append(
            _(
                "{label}: {value} ({gap}).",
                label=headlines.label(comparison, view.indicator),
                value=comparison.what_if.written(view.indicator)[index],
                gap=headlines.gaps(comparison, view.indicator)[index],
            )
        )
    if view["tab"] == "solve":
        sentences += gallery.chart("solution", view).notes
    if view.shows_chances:
        sentences += gallery.chart("chances", view).notes
    unpinned = View(view.scenario, view.options)
    return " ".join(dict.fromkeys([*sentences, *footnotes(unpinned, [view.indicator]), view.link(site)]))


def _countries(view: View) -> list[str]:
    header, rows = side_by_side.key_figures(view)
    measure = view["sort"].removeprefix("-") if view["side"] == "all" else view["measure"]
    column = 2 + COLUMNS.index(measure if measure in MEASURES else "share_old")
    return [
        _(
            "{name} in {year}: {total} people ({figure}).",
            name=row[0],
            year=row[1],
            total=row[2],
            figure=with_label(header[column], row[column]),
        )
        for row in rows[:MOST_COUNTRIES]
    ]
