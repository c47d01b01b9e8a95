"""Where the numbers come from: the source line that is always in sight, and "About this data"."""

import math

from dash import html
from dash.development.base_component import Component

from popdash import formats
from popdash.datasets.match import match
from popdash.language import _
from popdash.scenarios.comparison import Comparison
from popdash.scenarios.indicators import INDICATORS
from popdash.scenarios.scenario import Scenario
from popdash.web.screen import Screen
from popdash.web.tables import table
from popdash.web.view import View
from popdash.web.widgets import dialog, opens, text


def legend() -> Component:
    return html.Div(
        [
            text("legend.scenario", "key solid"),
            text("legend.baseline", "key dashed"),
            text("legend.points", "key diamond"),
        ],
        className="legend",
    )


def source_line() -> Component:
    return html.Footer([text("source"), " ", opens("about", _("About this data"), "link")], className="source")


def layout() -> Component:
    return dialog("about", _("About this data"), html.Div(id="about-body", className="prose"))


def show(_view: View, comparison: Comparison) -> Screen:
    about = comparison.about
    source = _(
        "Source: {source}; {counted}, at {date}. {inferred}. A what-if is not a forecast.",
        source=about.source,
        counted=about.counted,
        date=about.reference_date,
        inferred=about.inferred_short,
    )
    return Screen(
        texts={
            "source": source,
            "legend.scenario": _("What-if") if comparison.is_moved else "",
            "legend.baseline": about.comparator,
            "legend.points": about.official_points_label,
        }
    )


def show_dialog(_view: View, comparison: Comparison) -> Screen:
    about = comparison.about
    body = [
        html.H3(_("Who is counted")),
        html.P(about.counted_in_full),
        html.P(
            _(
                "Every population is at {date}. "
                "A year’s births, deaths and migration are those of the twelve months before.",
                date=about.reference_date,
            )
        ),
        html.H3(_("Source")),
        html.P(f"{about.citation} {about.licence}"),
        html.H3(_("What is inferred")),
        html.Ul([html.Li(sentence) for sentence in about.inferred]),
        html.H3(_("How close the match is")),
        *_match(Comparison.of(Scenario(comparison.scenario.source))),
    ]
    return Screen(props={"about-body": {"children": body}})


def _match(untouched: Comparison) -> list[Component]:
    dataset, about = untouched.dataset, untouched.about
    if found := match(dataset, untouched.baseline.result.projection):
        summary = _(
            "With the sliders untouched, every total below is within {percent}% of {comparator}, and every published "
            "age group within {persons} people. Any larger gap on screen is caused by a lever.",
            percent=formats.plain(math.ceil(found.worst_total_percent * 1e4) / 1e4),
            comparator=about.comparator,
            persons=formats.whole(math.ceil(found.worst_group_persons)),
        )
        rows = [
            [
                year,
                formats.whole(published),
                formats.whole(ours),
                formats.signed(formats.whole, ours - published),
            ]
            for year, published, ours in zip(found.years.tolist(), found.published, found.reproduced, strict=True)
        ]
        return [html.P(summary), table([_("Year"), about.comparator, "popdash", _("Difference")], rows)]

    total = INDICATORS["total"]
    points = total.official_points(dataset, untouched.ages)
    if points is None:
        return [html.P(_("There is no published projection to compare with."))]
    ours = dict(zip(dataset.timeline.tolist(), untouched.baseline[total].tolist(), strict=True))
    rows = [
        [year, formats.whole(value), formats.whole(ours[year])]
        for year, value in zip(points.years.tolist(), points.values, strict=True)
        if year in ours
    ]
    summary = _(
        "{comparator} is a projection of its own, and differs from the official one.",
        comparator=about.comparator,
    )
    return [html.P(summary), table([_("Year"), about.official_points_label, about.comparator], rows)]
