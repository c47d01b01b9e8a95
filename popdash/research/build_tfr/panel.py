"""Building a generation's family size from marriage and couples' births."""

from dash import html
from dash.development.base_component import Component

from popdash.charts import gallery
from popdash.language import N_, _
from popdash.links.view import View
from popdash.research.build_tfr import study
from popdash.research.build_tfr.reader import FACTORS, japans_variants
from popdash.research.controls import Knob, TableChooser, behaviour_not_policy, question
from popdash.scenarios import grammar
from popdash.scenarios.settings import number_text
from popdash.web.ui.edits import typed_option
from popdash.web.ui.panel import Panel, Shared
from popdash.web.ui.screen import Screen
from popdash.web.ui.widgets import box, button, chart_card, labelled, menu, text

KNOBS = (
    Knob("never_married", N_("Women who never marry, %"), 0.1),
    Knob("births_per_couple", N_("Children per couple"), 0.01, is_percent=False),
    Knob("decline", N_("Multiplier for smaller families (1 means no change)"), 0.001, is_percent=False),
    Knob("divorce", N_("Multiplier for divorce and widowhood"), 0.001, is_percent=False),
)
TABLE = TableChooser("cohort_table")
_BORN = N_("For women born from")


def layout(_view: View) -> list[Component]:
    rows = [f'"{name}",{",".join(map(number_text, values))}' for name, values in japans_variants().items()]
    example = "\n".join([_("Variant,Never married %,Children per couple,Decline factor,Divorce factor"), *rows])
    form = [
        labelled(_("Start from"), menu("cohort.variant", _("Start from"), [], placeholder=_("Your own values"))),
        labelled(_(_BORN), box("born", _(_BORN), "year")),
    ]
    side = [
        html.Div(form, className="form"),
        *(knob.layout() for knob in KNOBS),
        html.Div(button(_("Use in the projection"), "cohort.apply", class_name="primary", id="cohort-apply")),
        TABLE.layout(example, "cohort-tfr.csv"),
        behaviour_not_policy(),
    ]
    return [
        question(
            _(
                "What would it take for women to have more children, or fewer? Family size is built here from who "
                "marries and how many children couples have, which suits countries with few births outside marriage."
            )
        ),
        html.Div(
            [html.Div(side, className="scrolling"), chart_card("built_tfr", [text("cohort.readout")])],
            className="split",
        ),
    ]


def show(view: View) -> Screen:
    values, variants = study.factors(view), study.variants(view)
    screen = Screen(
        charts={"built_tfr": gallery.chart("built_tfr", view)},
        texts={
            "cohort.readout": _(
                "Yearly fertility changes gradually, as one generation follows another. "
                "If you use it in the projection, it takes the place of the fertility slider."
            ),
        },
        controls={
            "born": {"value": str(study.born(view))},
            "cohort.variant": {
                "options": [{"value": str(at), "label": name} for at, name in enumerate(variants)],
                "value": next((str(at) for at, each in enumerate(variants.values()) if each == values), None),
            },
        },
        props={"cohort-apply": {"disabled": study.with_built_tfr(view) == view.scenario}},
    )
    for part in (*KNOBS, TABLE):
        screen |= part.show(view)
    return screen


def _choose_variant(view: View, index: str) -> View:
    variants = {str(at): values for at, values in enumerate(study.variants(view).values())}
    for name, value in zip(FACTORS, variants[grammar.choice(index, variants)], strict=True):
        view = view.choosing(name, number_text(value))
    return view


PANEL = Panel(
    N_("Build a family size"),
    layout,
    show,
    edits={
        "born": typed_option("born", _BORN),
        "cohort.variant": _choose_variant,
        "cohort.apply": lambda view, _value: view.showing(study.with_built_tfr(view)),
        "cohort_table": lambda view, table_id: _choose_variant(view.choosing("cohort_table", table_id), "0"),
        **{name: edit for knob in KNOBS for name, edit in knob.edits.items()},
    },
    lacks=lambda _view: [Shared.LEGEND],
)
