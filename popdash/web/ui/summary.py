"""The headline and the key figures, above every tab."""

from dash import html
from dash.development.base_component import Component

from popdash.language import _
from popdash.links.view import View
from popdash.scenarios.indicators import INDICATORS
from popdash.web.ui.screen import Screen, Texts
from popdash.web.ui.widgets import text
from popdash.wording import headlines

KEY_FIGURES = ("total", "share_old", "ratio", "median_age", "peak")


def layout() -> list[Component]:
    figures = [
        html.Div(
            [
                text(f"{name}.label", tag=html.Dt),
                text(f"{name}.value", "value", html.Dd),
                text(f"{name}.gap", "gap", html.Dd),
            ]
        )
        for name in KEY_FIGURES
    ]
    return [text("headline", "headline", html.H1), html.Dl(figures, className="key-figures")]


def show(view: View) -> Screen:
    comparison = view.comparison
    texts: Texts = {"headline": headlines.headlines(comparison), "peak.label": _("Population peaks")}
    texts["peak.value"], texts["peak.gap"] = headlines.peak(comparison)
    for name in KEY_FIGURES[:-1]:
        indicator = INDICATORS[view["ratio"] if name == "ratio" else name]
        texts[f"{name}.label"] = headlines.label(comparison, indicator)
        texts[f"{name}.value"] = comparison.what_if.written(indicator)
        texts[f"{name}.gap"] = headlines.gaps(comparison, indicator)
    return Screen(texts=texts)
