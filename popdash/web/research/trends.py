"""If past trends continue: a model's fit, its backtest, and applying it."""

from dash import html
from dash.development.base_component import Component

from popdash.charts import gallery
from popdash.charts.figure import Table
from popdash.language import _, with_label
from popdash.scenarios.levers import LEVERS
from popdash.scenarios.model_levers import trend_of
from popdash.scenarios.scenario import rivals
from popdash.scenarios.settings import Path, Point
from popdash.trends.catalogue import MODEL_CHOICES, MODELS, Backtest, cautions, model_choice, modelled
from popdash.views.research.history import chosen_fit, chosen_model
from popdash.views.sliders import SLIDERS, Slider
from popdash.views.view import View
from popdash.web.edits import Edit, option
from popdash.web.screen import Screen
from popdash.web.typed import typed_text
from popdash.web.widgets import box, button, chart_card, chart_keys, labelled, menu, table, text

_VOLUME_EVERY_YEARS = 10


def _slider(lever: str) -> Slider:
    return SLIDERS[modelled(lever)]


def layout(_view: View) -> list[Component]:
    labels = {
        choice: with_label(_(_slider(lever).lever.label), _(MODELS[lever][name].label))
        for choice, (lever, name) in MODEL_CHOICES.items()
    }
    form = [
        labelled(_("Model"), menu("model", _("Model"), labels)),
        labelled(
            _("Years to fit; a gap leaves years out"), box("fit_years", _("Years to fit"), "years", "1980-2019,2023")
        ),
        button(text("model.apply"), "model.apply", class_name="primary", id="model-apply"),
        button(_("Use its total too"), "model.volume", id="model-volume"),
    ]
    side = [
        text("model.assumes", "lead", html.P),
        html.Div([text("model.status"), html.Progress(className="catching-up")], role="status"),
        text("model.cautions", "notes", html.P),
        table("backtest", _("Backtest")),
    ]
    card = chart_card("trend", [chart_keys("trend")])
    return [
        html.Div(form, className="form"),
        html.Div([card, html.Div(side, className="scrolling")], className="split wide-first"),
    ]


def show(view: View) -> Screen:
    (lever, name), fit, chart = chosen_model(view), chosen_fit(view), gallery.chart("trend", view)
    trend, is_applied = fit and fit.trend, view.scenario.get(lever) == name
    status = _("Fitting…") if fit is None else fit.obstacle
    if trend:
        status = _(
            "Fitted to {first}–{last}. It is popdash’s model, not an office’s forecast.",
            first=trend.years[0],
            last=trend.years[1],
        )
    return Screen(
        charts={"trend": chart},
        texts={
            "model.assumes": str(chart.summary),
            "model.status": status,
            "model.cautions": " ".join(cautions(trend)) if trend else "",
            "model.apply": _("Stop using it") if is_applied else _("Use in the projection"),
        },
        tables={"backtest": _backtest(_slider(lever), fit.backtest) if fit and trend else Table([], [])},
        controls={
            "model": {"value": model_choice(lever, name)},
            "fit_years": {"value": str(view.scenario.get("fit_years") or "")},
        },
        props={
            "model-apply": {"disabled": not trend},
            "model-volume": {"hidden": not (trend and lever == "migration_model")},
        },
    )


def _backtest(slider: Slider, found: Backtest | None) -> Table:
    if found is None:
        return Table([_("The history is too short for a backtest.")], [])
    heading = _(
        "Backtest: fitted to {fitted}, checked to {checked}", fitted=found.last_fitted, checked=found.last_checked
    )
    write = slider.indicator.unit.write
    rows = [[_("This model"), write(found.error)], [_("No change"), write(found.error_of_no_change)]]
    return Table([heading, _("Mean error, {unit}", unit=_(slider.lever.unit))], rows)


def _apply(view: View, _value: str) -> View:
    lever, name = chosen_model(view)
    is_applied = view.scenario.get(lever) == name
    view = view.choosing("model", model_choice(lever, name))
    return view.showing(view.scenario.without([lever]) if is_applied else view.scenario.replacing(lever, name))


def _use_volume(view: View, _value: str) -> View:
    scenario = view.scenario.without(rivals("migration")).replacing("migration_model", "trend")
    totals = trend_of(scenario.baseline.plan, "migration_model", "trend").by_step.sum(axis=(1, 2)).tolist()
    years, (low, high) = view.dataset.path_years.tolist(), LEVERS["migration"].limits(view.dataset)
    kept = sorted({*range(0, len(years), _VOLUME_EVERY_YEARS), len(years) - 1})
    points = (Point(min(max(round(float(f"{totals[at]:.3g}")), low), high), years[at]) for at in kept)
    return view.showing(scenario.replacing("migration", Path(tuple(points))))


def _set_fit_years(view: View, typed: str) -> View:
    years = typed_text(typed)
    return view.showing(view.scenario.replacing("fit_years", years) if years else view.scenario.without(["fit_years"]))


EDITS: dict[str, Edit] = {
    "model": option("model"),
    "model.apply": _apply,
    "model.volume": _use_volume,
    "fit_years": _set_fit_years,
}
