"""A projection's error: by year and cause, and by age and sex."""

from popdash import formats
from popdash.charts.bars import bar_chart
from popdash.charts.figure import Chart
from popdash.charts.pyramid import sex_names
from popdash.charts.theme import Theme
from popdash.charts.timeline import Drawing, Painter
from popdash.language import _
from popdash.links.view import View
from popdash.research.outcome import study
from popdash.research.outcome.errors import CAUSES, Outcome


def error_by_year(theme: Theme, outcome: Outcome) -> Chart:
    colours = {name: colour.fill for name, colour in theme.colours.items()} | {
        "base": theme.colours["young"].fill,
        "rest": theme.baseline,
    }
    series = {_(CAUSES[cause]): (part.sum(axis=(1, 2)), colours[cause]) for cause, part in outcome.parts.items()}
    last = formats.signed(formats.people, outcome.errors[-1])
    return bar_chart(
        theme,
        _("Error in the total"),
        _("{value} in {year}", value=last, year=outcome.years[-1]),
        (_("Year"), outcome.years.tolist()),
        series or {_("Projected minus observed"): (outcome.errors, theme.scenario)},
        stacked=True,
        notes=[outcome.title, *outcome.notes, *outcome.sources],
    )


def error_by_age(theme: Theme, outcome: Outcome, index: int) -> Chart:
    errors = (outcome.projected - outcome.observed)[index]
    names = list(sex_names().values()) if len(errors) == 2 else [_("Projected minus observed")]
    title = _("Error by age in {year}", year=outcome.years[index])
    series = dict(zip(names, zip(errors, (theme.scenario, theme.colours["young"].fill), strict=False), strict=True))
    return bar_chart(
        theme,
        title,
        title,
        (_("Age from"), outcome.age_starts.tolist()),
        series,
        notes=[outcome.title, *outcome.notes, *outcome.sources],
    )


def _by_age(painter: Painter, view: View) -> Chart:
    found = study.chosen_outcome(view)
    return error_by_age(painter.theme, found, study.outcome_index(view, found))


CHARTS: dict[str, Drawing] = {
    "outcome": lambda painter, view: error_by_year(painter.theme, study.chosen_outcome(view)),
    "outcome_ages": _by_age,
}
