"""The tab that follows one age band, or any other indicator, year by year."""

from functools import partial

from dash import html
from dash.development.base_component import Component

from popdash import formats
from popdash.charts import gallery
from popdash.charts.figure import Table
from popdash.language import N_, _
from popdash.links.view import View
from popdash.scenarios import grammar
from popdash.scenarios.age_indicators import RATE_LEVERS, READY_BANDS, band_ages
from popdash.web.ui import cards
from popdash.web.ui.edits import concerning, option
from popdash.web.ui.indicator_menu import indicator_menu, menu_props
from popdash.web.ui.panel import Panel
from popdash.web.ui.row_editors import RatesEditor
from popdash.web.ui.screen import Screen
from popdash.web.ui.typed_values import typed_text
from popdash.web.ui.widgets import box, button, chart_card, labelled, table, text

CHIPS = {
    **{name: READY_BANDS[name][0] for name in ("preschool", "pupils", "aged_18")},
    "working": N_("Working age"),
    **{name: READY_BANDS[name][0] for name in ("aged_65_plus", "aged_85_plus")},
    "workers_per_non_worker": N_("Workers per non-worker"),
    "age_profile": N_("Costs by age"),
}
RATES = {indicator: RatesEditor(lever) for indicator, lever in RATE_LEVERS.items()}


def layout(view: View) -> Component:
    chips = [button(_(label), "indicator", name, "choice", id=f"{name}-choice") for name, label in CHIPS.items()]
    form = [
        labelled(_("Indicator"), indicator_menu()),
        labelled(_("Or count from age"), box("band.from", _("From age"), "year")),
        labelled(_("to age"), box("band.to", _("To age"), "wide", placeholder=_("and over"))),
    ]
    side = [text("indicator.remarks", "hint", html.P), table("indicator", _("Year by year"))]
    if editor := RATES.get(view["indicator"]):
        hint = _(
            "Each rate holds from its age until the next. The rates that you start with are made up: enter your own."
        )
        side.insert(
            0,
            html.Section(
                [html.H3(_(editor.lever.label)), html.P(hint, className="hint"), editor.layout()], className="editor"
            ),
        )
    return html.Div(
        [
            html.Div(chips, className="choices"),
            html.Div(form, className="form"),
            html.Div(
                [chart_card("indicator", [text("indicator.readout")]), html.Div(side, className="scrolling")],
                className="split",
            ),
        ],
        className="stack",
    )


def show(view: View) -> Screen:
    youngest, oldest = _band(view)
    screen = Screen(
        charts={"indicator": gallery.chart("indicator", view)},
        texts={
            "indicator.readout": cards.readout(view.comparison, view.indicator),
            "indicator.remarks": " ".join(each.sentence for each in view.dataset.about.remarks_on(view["indicator"])),
        },
        tables={"indicator": _year_by_year(view)},
        controls={
            "indicator": menu_props(view, view.indicator),
            "band.from": {"value": "" if youngest is None else str(youngest)},
            "band.to": {"value": "" if oldest is None else str(oldest)},
        },
        props={f"{name}-choice": {"aria-pressed": str(name == view["indicator"]).lower()} for name in CHIPS},
    )
    return screen | RATES[view["indicator"]].show(view) if view["indicator"] in RATES else screen


def _band(view: View) -> tuple[int | None, int | None]:
    lower, upper = view.comparison.ages.lower, view.comparison.ages.upper
    groups = {"young": (0, lower - 1), "working": (lower, upper - 1), "old": (upper, None)}
    return groups.get(view["indicator"]) or band_ages(view["indicator"]) or (None, None)


def _year_by_year(view: View) -> Table:
    comparison, indicator = view.comparison, view.indicator
    write = formats.fixed(indicator.unit.decimals)
    header, columns = [_("Year")], [list(map(str, view.dataset.years.tolist()))]
    for name, track in comparison.runs:
        header.append(_("{name}, with made-up rates", name=name) if indicator.has_made_up_rates else name)
        columns.append(list(map(write, track.projected(indicator).tolist())))
    if comparison.is_moved:
        header.append(_("What-if’s gap"))
        columns.append([formats.signed(write, gap) for gap in comparison.shown_gap(indicator).tolist()])
    return Table(header, list(zip(*columns, strict=True)))


def _set_band(is_start: bool, view: View, typed: str) -> View:
    youngest, oldest = _band(view)
    with concerning(_("Age band")):
        age = grammar.age(typed_text(typed).removesuffix("+"), view.dataset, youngest=0) if typed.strip() else None
    if is_start:
        # The end is typed next, so one that is now too young is cleared.
        youngest, oldest = age, None if oldest is not None and oldest < (age or 0) else oldest
    else:
        oldest = age
    return view.choosing("indicator", f"aged_{youngest or 0}_{'plus' if oldest is None else oldest}")


PANEL = Panel(
    N_("Age groups"),
    layout,
    show,
    edits={
        "indicator": option("indicator"),
        "band.from": partial(_set_band, True),
        "band.to": partial(_set_band, False),
        **{name: edit for editor in RATES.values() for name, edit in editor.edits().items()},
    },
    layout_key=lambda view: view["indicator"],
)
