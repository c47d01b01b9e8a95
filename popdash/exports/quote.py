"""A rounded sentence that can be quoted, with its assumptions, source and link."""

from popdash.charts import gallery
from popdash.exports.provenance import footnotes
from popdash.language import _
from popdash.scenarios import headlines
from popdash.views.view import View


def quote(view: View, site: str) -> str:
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
    return " ".join([*sentences, *footnotes(unpinned), view.link(site)])
