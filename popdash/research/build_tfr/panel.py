"""Building a generation's family size from marriage and couples' births."""

from dash import html
from dash.development.base_component import Component

from popdash import formats
from popdash.charts import gallery
from popdash.language import N_, _
from popdash.links.view import View
from popdash.research.build_tfr import study
from popdash.research.build_tfr.reader import FACTORS, japans_variants
from popdash.research.controls import Knob, TableChooser, behaviour_not_policy, question
from popdash.scenarios import grammar
from popdash.scenarios.comparison import kept_track
from popdash.scenarios.indicators import INDICATORS
from popdash.scenarios.settings import number_text
from popdash.web.ui.edits import option
from popdash.web.ui.panel import Panel
from popdash.web.ui.screen import Screen
from popdash.web.ui.widgets import box, button, chart_card, labelled, menu, text

KNOBS = (
    Knob("never_married", N_("Women who never marry, %"), 0.1),
    Knob("births_per_couple", N_("Children per couple"), 0.01),
    Knob("decline", N_("Factor for couples having fewer (1 is no decline)"), 0.001),
    Knob("divorce", N_("Factor for divorce and widowhood"), 0.001),
)
TABLE = TableChooser("cohort_table")
_SUDDEN_SHARE = 0.1


def layout(_view: View) -> list[Component]:
    rows = [f'"{name}",{",".join(map(number_text, values))}' for name, values in japans_variants().items()]
    example = "\n".join([_("Variant,Never married %,Children per couple,Decline factor,Divorce factor"), *rows])
    form = [
        labelled(_("Start from"), menu("cohort.variant", _("Start from"), [], placeholder=_("Your own values"))),
        labelled(_("In full for women born from"), box("born", _("In full for women born from"), "year")),
    ]
    side = [
        html.Div(form, className="form"),
        *(knob.layout() for knob in KNOBS),
        TABLE.layout(example, "cohort-tfr.csv"),
        behaviour_not_policy(),
    ]
    apply = button(_("Use in the projection"), "cohort.apply", class_name="primary", id="cohort-apply")
    return [
        question(
            _(
                "What would it take for women to have more children, or fewer? Family size is built here from who "
                "marries and how many children couples have, which suits countries with few births outside marriage."
            )
        ),
        html.Div([text("cohort.answer", tag=html.P), apply], className="answer", role="status"),
        html.Div(
            [html.Div(side, className="scrolling"), chart_card("built_tfr", [text("cohort.readout")])],
            className="split",
        ),
    ]


def _sudden_change(view: View) -> list[str]:
    """The tool opens on Japan's values, which are out of reach where families are much larger or smaller."""
    scenarios = study.with_built_tfr(view.showing(view.scenario.baseline)), view.scenario.baseline
    built, usual = (kept_track(each).projected(INDICATORS["tfr"])[1] for each in scenarios)
    if abs(built - usual) <= _SUDDEN_SHARE * usual:
        return []
    pattern = _(
        "Fertility would jump to {built} as early as {year}, against {usual} in the {comparator}: "
        "check that the four factors suit this population, or choose a later generation."
    )
    write, dataset = formats.fixed(2), view.dataset
    return [
        pattern.format(
            built=write(built), usual=write(usual), year=dataset.years[1], comparator=dataset.about.comparator
        )
    ]


def show(view: View) -> Screen:
    values, variants = study.factors(view), study.variants(view)
    answer = _("These women would have {tfr} children each, on average.", tfr=formats.fixed(2)(study.tfr_of(*values)))
    screen = Screen(
        charts={"built_tfr": gallery.chart("built_tfr", view)},
        texts={
            "cohort.answer": " ".join([answer, *_sudden_change(view)]),
            "cohort.readout": _(
                "The yearly rate changes as one generation follows another. "
                "Using it replaces the fertility slider’s setting."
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
    N_("Build a TFR"),
    layout,
    show,
    edits={
        "born": option("born"),
        "cohort.variant": _choose_variant,
        "cohort.apply": lambda view, _value: view.showing(study.with_built_tfr(view)),
        "cohort_table": lambda view, table_id: _choose_variant(view.choosing("cohort_table", table_id), "0"),
        **{name: edit for knob in KNOBS for name, edit in knob.edits.items()},
    },
)
