"""The tab for everything that a slider cannot say: paths, who migrates, shocks and the pension age."""

from dataclasses import replace
from functools import partial
from typing import Any

from dash import html
from dash.development.base_component import Component

from popdash import formats
from popdash.language import N_, _
from popdash.links.view import View
from popdash.scenarios.levers import LEVERS
from popdash.scenarios.paths import path_of
from popdash.scenarios.scenario import rivals
from popdash.scenarios.settings import Level
from popdash.web.ui import cards
from popdash.web.ui.edits import concerning
from popdash.web.ui.panel import Panel
from popdash.web.ui.row_editors import EpisodeEditor, PathEditor, RowEditor
from popdash.web.ui.screen import Screen
from popdash.web.ui.typed_values import typed_number
from popdash.web.ui.widgets import box, follow_switch, labelled, menu, text, ticked
from popdash.wording.assumptions import PROFILE_LABELS, setting_in_words, value_in_words

# Each section's levers, with a hint where the label does not say enough.
SECTIONS = {
    N_("Often asked"): {
        "pension_age": N_("It moves the support and dependency ratios only."),
        "e0_add": N_("2 adds two years."),
        "migration_extra": N_("Such as refugees. The number comes, or if negative leaves, in each of its years."),
        "migration_scale": N_("1 by 2029, then 0.5 by 2030, halves it from 2030."),
    },
    N_("Migration"): {"migration": "", "migration_add": ""},
    N_("Life expectancy"): {
        "e0": "",
        "e0_male": "",
        "e0_female": "",
        "mortality_shock": N_("20 raises death rates by a fifth."),
    },
    N_("Fertility"): {
        "tfr": "",
        "tfr_add": "",
        "childbearing_age": "",
        "fertility_shock": N_("−10 cuts birth rates by a tenth."),
    },
}
EDITORS: dict[str, RowEditor[Any]] = {
    name: EpisodeEditor(name) if LEVERS[name].repeats else PathEditor(name)
    for levers in SECTIONS.values()
    for name in levers
}
_AS_BASELINE = "baseline"
_CHARTS = ("support", "growth")


def layout(_view: View) -> Component:
    sections = []
    for title, levers in SECTIONS.items():
        editors = [_card(name, hint) for name, hint in levers.items()]
        if "migration" in levers:
            editors.append(_who_migrates())
        sections += [html.H2(_(title)), html.Div(editors, className="editors")]
    charts = html.Div([cards.card(name) for name in _CHARTS], className="chart-column")
    return html.Div([html.Div(sections, className="scrolling"), charts], className="split")


def _card(name: str, hint: str) -> Component:
    lever = LEVERS[name]
    parts = [html.H3(_(lever.label)), *([html.P(_(hint), className="hint")] if hint else []), EDITORS[name].layout()]
    if lever.may_follow:
        parts.append(html.Div(follow_switch(f"{name}.rows.follow"), id=f"{name}-follow"))
    return html.Section([*parts, text(f"{name}.effect", "hint", html.P)], className=f"editor editor-{name}")


def _who_migrates() -> Component:
    profiles = {_AS_BASELINE: _("as in the baseline"), **{name: _(label) for name, label in PROFILE_LABELS.items()}}
    ages, women = (_(LEVERS[name].label) for name in ("migration_ages", "migration_women"))
    return html.Section(
        [
            html.H3(_("Who migrates")),
            labelled(ages, menu("migration_ages", ages, profiles)),
            labelled(_("{label}, %", label=women), box("migration_women", women, placeholder=_("as in the baseline"))),
        ],
        className="editor",
    )


def show(view: View) -> Screen:
    scenario, screen = view.scenario, cards.show_cards(view, _CHARTS)
    for name, editor in EDITORS.items():
        screen |= editor.show(view)
        path = path_of(scenario, name)
        if LEVERS[name].may_follow:
            screen.props |= ticked(f"{name}.rows.follow", is_on=path.follow)
            screen.props[f"{name}-follow"] = {"hidden": not path.points}
        screen.texts[f"{name}.effect"] = _effect(view, name)
    screen.controls["ratio"] = {"value": view["ratio"]}
    women = scenario.get("migration_women")
    screen.controls["migration_ages"] = {"value": scenario.get("migration_ages") or _AS_BASELINE}
    screen.controls["migration_women"] = {"value": formats.plain(women.value) if isinstance(women, Level) else ""}
    return screen


def _effect(view: View, name: str) -> str:
    """What the rows add up to or, while there are none, what a first one would displace."""
    settings = [item for item in view.scenario.settings if item[0] in rivals(name)]
    if EDITORS[name].rows(view):
        return _("; ").join(value_in_words(*item) for item in settings)
    others = _("; ").join(setting_in_words(*item) for item in settings)
    return _("A value here replaces “{others}”.", others=others) if others else ""


def _set_follow(name: str, view: View, _value: str) -> View:
    path = path_of(view.scenario, name)
    return view.showing(view.scenario.replacing(name, replace(path, follow=not path.follow))) if path.points else view


def _set_profile(view: View, profile: str) -> View:
    scenario = view.scenario.without(["migration_ages"])
    return view.showing(scenario if profile == _AS_BASELINE else scenario.adding("migration_ages", profile))


def _set_women(view: View, typed: str) -> View:
    if not typed.strip():
        return view.showing(view.scenario.without(["migration_women"]))
    with concerning(_(LEVERS["migration_women"].label)):
        percent = typed_number(typed.strip().removesuffix("%"), (0, 100), is_count=False)
    return view.showing(view.scenario.replacing("migration_women", Level(percent)))


PANEL = Panel(
    N_("Assumptions"),
    layout,
    show,
    edits={
        **{name: edit for editor in EDITORS.values() for name, edit in editor.edits().items()},
        **{f"{name}.rows.follow": partial(_set_follow, name) for name in EDITORS if LEVERS[name].may_follow},
        "migration_ages": _set_profile,
        "migration_women": _set_women,
    },
)
