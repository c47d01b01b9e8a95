"""The marriage and parity table: an index over time, what moved it, and births by age with changed rates."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from popdash import formats
from popdash.charts.axes import Scale
from popdash.charts.curves import Curve, curve_chart
from popdash.charts.figure import Chart, Json
from popdash.charts.theme import Theme
from popdash.charts.timeline import Drawing, Painter
from popdash.language import _
from popdash.links.view import View
from popdash.research.parity.indices import PARITY_INDICES, PARITY_RATES
from popdash.research.parity.study import Study
from popdash.research.parity.wording import finding


def _notes(study: Study) -> list[str]:
    return [
        study.source,
        _("Assumptions: Fertility depends on age, children so far and marriage, where given; nobody dies or divorces."),
        _("Four or more children count as four."),
        _("A what-if, not a forecast."),
        _("This shows what a change in behaviour would do, not what a policy would achieve."),
        *study.notes,
    ]


def _over_time(
    theme: Theme, study: Study, title: str, curves: Sequence[Curve], decimals: int, scale: Scale | None = None
) -> Chart:
    first, last = min(curve.x[0] for curve in curves), max(curve.x[-1] for curve in curves)
    write = formats.fixed(decimals)
    ends = "; ".join(f"{curve.name} ({curve.x[-1]}) {write(curve.y[-1])}" for curve in curves)
    dates = [_("{label}: {value}.", label=_("Policy dates"), value=study.view["policies"])] if study.dates else []
    chart = curve_chart(
        theme,
        title,
        _("{label}: {value}.", label=title, value=ends),
        _("Year"),
        # One year makes no line.
        [replace(each, markers={"color": each.line["color"]}) if len(each.x) == 1 else each for each in curves],
        scale=scale,
        decimals=decimals,
        marks=[(year, words or str(year)) for year, words in study.dates if first <= year <= last],
        notes=[*_notes(study), *dates],
    )
    for trace in chart.figure["data"]:  # no slider moves these, so a drag need not redraw them
        trace |= {axis: trace[axis].value for axis in "xy"}
    for label in chart.figure["layout"]["annotations"]:  # these lines mostly run along the top
        label |= {"y": 0, "yanchor": "bottom"}
    if last - first < 8:  # or Plotly would label half years
        chart.figure["layout"]["xaxis"] |= {"dtick": 1, "tickformat": "d", "range": [first - 0.2, last + 0.2]}
    return chart


def _group_line(theme: Theme, at: int) -> Json:
    """The key on the page is dashed for any line that names its dashes."""
    return {name: value for name, value in theme.pinned_line(at).items() if value != "solid"}


def _index(painter: Painter, view: View) -> Chart:
    study, theme = Study(view), painter.theme
    index = PARITY_INDICES[study.index]
    curves = [
        Curve(group.name, group.table.years, index.scale * group.indices[study.index], _group_line(theme, at))
        for at, group in enumerate(study.groups.each)
    ]
    values = np.concatenate([curve.y for curve in curves])
    scale = Scale(np.floor(np.nanmin(values)) - 1, np.ceil(np.nanmax(values)) + 1) if index.is_age else None
    return _over_time(theme, study, _(index.label), curves, index.decimals, scale)


def _effects(painter: Painter, view: View) -> Chart:
    study, theme = Study(view), painter.theme
    index, effects = PARITY_INDICES[study.split_index], study.effects(study.group)[study.split_index]
    lines = [
        {"color": theme.text, "width": 2.2},
        {"color": theme.colours["old"].ink, "width": 1.7, "dash": "10px,3px"},
        {"color": theme.colours["young"].ink, "width": 1.7},
        theme.variant_line,
    ]
    curves = [
        Curve(label, study.group.table.years, index.scale * getattr(effects, part), line)
        for (part, label), line in zip(study.effect_labels.items(), lines, strict=True)
    ]
    subject = " · ".join([study.group.name, _(index.label)])
    title = _("{label}: change since {year}", label=subject, year=study.base_year)
    values = np.nan_to_num([curve.y for curve in curves])
    # In the base year every part is zero but for rounding.
    scale = Scale.fitting([values, np.array([-0.01, 0.01])])
    return _over_time(theme, study, title, curves, index.decimals + 1, scale)


def _ages(painter: Painter, view: View) -> Chart:
    study, theme = Study(view), painter.theme
    before, after = (1000 * table.births[0].sum(axis=-1) for table in (study.before, study.after))
    curves = [
        Curve(_("Rates of {year}", year=study.year), study.before.ages, before, theme.baseline_line),
        Curve(_("With your changes"), study.before.ages, after, {"color": theme.scenario, "width": 2.2}),
    ]
    changes = [
        _("{label}: {value}.", label=_(label), value=formats.signed(formats.plain, view.number(name)))
        for name, label in PARITY_RATES.items()
        if view.number(name) and (study.has_marriage or name != "parity_marriage")
    ]
    return curve_chart(
        theme,
        _("{group}: births per 1,000 women, by age", group=study.group.name),
        finding(view).in_sentences(0),
        _("Age"),
        curves,
        scale=Scale.fitting([1.2 * before], [after]),
        decimals=1,
        notes=[*changes, *_notes(study)],
    )


CHARTS: dict[str, Drawing] = {
    "parity_ages": _ages,
    "parity_index": _index,
    "parity_effects": _effects,
}
