"""Telling marriage from couples' births, with the marriage and parity table."""

import math
from collections.abc import Mapping
from functools import partial

from dash import html
from dash.development.base_component import Component

from popdash import formats
from popdash.charts import gallery
from popdash.charts.figure import Json, Table
from popdash.demography.axes import Array
from popdash.demography.fertility import total_fertility
from popdash.language import N_, _, paragraph
from popdash.links.view import View
from popdash.research.controls import Knob, TableChooser, behaviour_not_policy, question
from popdash.research.parity.charts import CHARTS
from popdash.research.parity.example import example_csv
from popdash.research.parity.groups import Group
from popdash.research.parity.indices import PARITY_INDICES, PARITY_RATES
from popdash.research.parity.study import LEVER, Study
from popdash.web.ui.edits import concerning, option
from popdash.web.ui.panel import Panel, Shared
from popdash.web.ui.screen import Screen
from popdash.web.ui.widgets import box, button, chart_card, chart_keys, labelled, menu, table, text

KNOBS = tuple(Knob(name, label, 1) for name, label in PARITY_RATES.items())
TABLE = TableChooser("parity_table")
_CHOICES = ("parity_group", "parity_year", "parity_index", "parity_base")


def layout(_view: View) -> list[Component]:
    def choice(name: str, label: str, class_name: str = "") -> Component:
        return labelled(label, menu(name, label, []), class_name)

    def card(name: str) -> Component:
        return chart_card(name, [chart_keys(name)])

    apply = button(_("Use in the projection"), "parity.apply", class_name="primary", id="parity-apply")
    whose = [choice("parity_group", _("Group"), "short"), choice("parity_year", _("Rates of the year"), "short")]
    knobs = [html.Div(knob.layout(), id=f"{knob.name}-knob") for knob in KNOBS]
    side = [
        html.Div([html.Div(whose, className="form"), *knobs], className="knobs"),
        html.Div([apply, text("parity.readout", "hint")], className="choices"),
        behaviour_not_policy(),
    ]
    dates = box("policies", _("Policy dates"), placeholder=_("2004 Longer leave; 2013 Baby bonus"))
    history = [
        choice("parity_index", _("Measure")),
        choice("parity_base", _("Change since"), "short"),
        labelled(_("Policy dates"), dates, "policy-dates"),
    ]
    return [
        question(
            _(
                "Did fertility change because fewer women marry, or because couples have fewer children? The table "
                "follows women through marriage and each birth at one year’s rates, which you can change."
            )
        ),
        TABLE.layout(example_csv(), "made-up-parity-table.csv"),
        text("parity.notes", "notes", html.P),
        html.Div([html.Div(side, className="stack"), card("parity_ages")], className="split short"),
        html.Div(history, className="form"),
        html.Div([card("parity_index"), card("parity_effects")], className="split parity-history"),
        table("parity", _("Groups side by side")),
        html.P(
            _(
                "Each effect is the change that would have come if the other rates had stayed as they were. Something "
                "is left over because the two act on each other. Both include changes before the table’s first age."
            )
            + " "
            + _("Four or more children count as four."),
            className="hint",
        ),
    ]


def show(view: View) -> Screen:
    study = Study(view)
    years = {str(year): str(year) for year in study.group.table.years}
    screen = Screen(
        charts={name: gallery.chart(name, view) for name in CHARTS},
        texts={
            "parity.readout": _in_the_projection(study),
            "parity.notes": paragraph(study.notes),
        },
        tables={"parity": _side_by_side(study)},
        controls={
            "parity_group": _menu(
                {str(at): each.name for at, each in enumerate(study.groups.each, 1)}, study.group_number
            ),
            "parity_year": _menu(years, study.year),
            "parity_base": _menu(years, study.base_year),
            "parity_index": _menu({name: _(PARITY_INDICES[name].label) for name in study.index_names}, study.index),
            "policies": {"value": view["policies"]},
        },
        props={
            "parity-apply": {"disabled": study.scenario == view.scenario},
            "parity_marriage-knob": {"hidden": not study.has_marriage},
        },
    )
    for knob in KNOBS:
        screen |= knob.show(view)
    # The finding already names the file.
    return screen | TABLE.show(view) | Screen(texts={"parity_table.name": ""})


def _menu(labels: Mapping[str, str], chosen: object) -> Json:
    return {"options": [{"value": value, "label": label} for value, label in labels.items()], "value": str(chosen)}


def _in_the_projection(study: Study) -> str:
    if study.scenario.get(LEVER) is None:
        return _("Move a slider to change that rate at every age.")
    dataset = study.view.dataset
    before, after = (
        formats.fixed(2)(total_fertility(scenario.plan.assumptions.fertility, dataset.width)[-1])
        for scenario in (study.scenario.without([LEVER]), study.scenario)
    )
    if study.scenario.get("tfr") or study.scenario.get("cohort_tfr"):
        return _("Another assumption already sets the level of fertility, so this mainly changes mothers’ ages.")
    return _(
        "The same change in every projected year would take fertility in {name} from {before} to {after} in {year}.",
        name=dataset.about.name_in_a_sentence,
        year=dataset.end_year,
        before=before,
        after=after,
    )


def _side_by_side(study: Study) -> Table:
    groups, year = study.groups.each, study.year

    def value(group: Group, values: Array | None) -> float:
        years = group.table.years.tolist()
        return values[years.index(year)] if values is not None and year in years else math.nan

    def index_row(name: str) -> list[str]:
        index, after = PARITY_INDICES[name], study.after.indices.get(name, [math.nan])[0]
        values = [*(value(group, group.indices[name]) for group in groups), after]
        return [_(index.label), *(formats.fixed(index.decimals)(index.scale * each) for each in values)]

    split = PARITY_INDICES[study.split_index]
    effects = [study.effects(group).get(study.split_index) for group in groups]
    plain = formats.fixed(split.decimals)

    def effect_row(part: str, label: str, write: formats.Format) -> list[str]:
        values = (value(group, getattr(each, part, None)) for group, each in zip(groups, effects, strict=True))
        return [label, *(write(split.scale * each) for each in values), ""]

    first, later = (
        (_("With marriage rates frozen"), _("With couples’ birth rates frozen"))
        if study.has_marriage
        else (_("With first-birth rates frozen"), _("With later birth rates frozen"))
    )
    rows = [
        *map(index_row, study.index_names),
        [_("{label}: change since {year}", label=_(split.label), year=study.base_year)],
        *(effect_row(part, label, partial(formats.signed, plain)) for part, label in study.effect_labels.items()),
        effect_row("first_step_frozen", first, plain),
        effect_row("later_steps_frozen", later, plain),
    ]
    changed = _("{group}, with your changes", group=study.group.name)
    return Table([_("Rates of {year}", year=year), *(group.name for group in groups), changed], rows)


def _set_dates(view: View, typed: str) -> View:
    with concerning(_("Policy dates")):
        return view.choosing("policies", typed)


def _choose_table(view: View, table_id: str) -> View:
    for name in _CHOICES:
        view = view.choosing(name, "")
    view = view.choosing("parity_table", table_id)
    return view if Study(view).has_marriage else view.choosing("parity_marriage", "")


PANEL = Panel(
    N_("Marriage or family size?"),
    layout,
    show,
    edits={
        **{name: option(name) for name in _CHOICES},
        "policies": _set_dates,
        "parity.apply": lambda view, _value: view.showing(Study(view).scenario),
        "parity_table": _choose_table,
        **{name: edit for knob in KNOBS for name, edit in knob.edits.items()},
    },
    lacks=lambda _view: [Shared.LEGEND, Shared.YEAR, Shared.SOURCE],
)
