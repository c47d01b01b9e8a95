"""Choosing the population, and a preset for it."""

import hashlib
from collections import Counter
from contextlib import suppress

from dash import html
from dash.development.base_component import Component

from popdash.analysis import variants
from popdash.datasets.catalogue import catalogue, described, load
from popdash.datasets.store import OWN_ID
from popdash.errors import InputError
from popdash.importing.guides import GUIDES
from popdash.language import _
from popdash.links.options import SLIDER_LEVERS
from popdash.links.view import View
from popdash.scenarios import grammar
from popdash.scenarios.scenario import Scenario
from popdash.settings import read_settings
from popdash.web.ui import visitor
from popdash.web.ui.edits import Edit
from popdash.web.ui.screen import Screen
from popdash.web.ui.sliders import reset_all
from popdash.web.ui.widgets import button, menu, text

_WHATEVER_THE_DATASET = (
    "tab",
    "topic",
    "range",
    "fan",
    "family",
    "tool",
    "model",
    "side",
    "what_if",
    "measure",
    "align",
    "ratio",
    "group",
    "solve",
    "view",
    "sliders",
    *(f"{name}_then" for name in SLIDER_LEVERS),
)


def _unlisted_ids(linked: str) -> list[str]:
    """This visitor's own imports, and the one whose link they followed."""
    listed = catalogue()
    return [each for each in dict.fromkeys([*visitor.own_ids(), linked]) if each not in listed]


def list_key(view: View) -> str:
    return hashlib.sha256(" ".join([*_unlisted_ids(view.dataset.id), *catalogue()]).encode()).hexdigest()[:16]


def dataset_options(linked: str) -> list[dict[str, str]]:
    datasets = {**described(_unlisted_ids(linked)), **catalogue()}
    names = Counter(about.name for about in datasets.values())
    return [
        {
            "value": dataset_id,
            # Only where a name has several datasets must the list say how they differ.
            "label": f"{about.name}: {about.counted} ({about.origin})" if names[about.name] > 1 else about.name,
            "search": f"{about.name} {about.keywords} {'' if OWN_ID.fullmatch(dataset_id) else dataset_id[-3:]}",
        }
        for dataset_id, about in datasets.items()
    ]


def dataset_picker(view: View) -> Component:
    options = dataset_options(view.dataset.id)
    if read_settings().uploads:
        imports = {name: (_(guide.label), guide.label) for name, guide in GUIDES.items()}
        options += [
            {
                "value": f"data?guide={name}",
                "label": _("Import: {name}…", name=label),
                "search": f"{label} {english} import",
            }
            for name, (label, english) in {**imports, "": (_("Your own files"), "own upload data")}.items()
        ]
    picker = menu("dataset", _("Country or dataset"), options, searchable=True)
    return html.Div([picker, text("counted", "hint", html.P)], className="picker")


def presets() -> Component:
    return html.Div(
        [
            menu("preset", _("Preset"), [], placeholder=_("Try a preset…")),
            button(_("Reset all"), "reset", id="reset"),
        ],
        className="presets",
    )


def show(view: View) -> Screen:
    comparison = view.comparison
    about = comparison.about
    moved, listed = dict(view.scenario.moves), variants.presets(view.dataset)
    matching = [str(index) for index, preset in enumerate(listed) if preset.levers == moved]
    counted = _(
        "{counted} Gaps are measured from the {comparator}.",
        counted=about.counted_in_full,
        comparator=about.comparator,
    )
    return Screen(
        texts={"counted": counted},
        controls={
            "dataset": {"value": comparison.dataset.id},
            "preset": {
                "options": [{"value": str(index), "label": preset.label} for index, preset in enumerate(listed)],
                "value": matching[0] if matching else None,
            },
        },
    )


def _choose_dataset(view: View, dataset_id: str) -> View:
    """Levers are left behind: 50,000 migrants mean one thing in Japan and another in Monaco."""
    kept = {name: value for name, value in view.options.items() if name in _WHATEVER_THE_DATASET}
    other = View(Scenario(load(dataset_id)), kept).in_place_of(view)
    with suppress(InputError):  # its open age group may be younger
        other = other.choosing("indicator", view["indicator"])
    years = other.dataset.timeline
    return other.choosing("year", str(years[abs(years - view.year).argmin()]))


def _choose_preset(view: View, index: str) -> View:
    presets = {str(index): preset for index, preset in enumerate(variants.presets(view.dataset))}
    levers = presets[grammar.choice(index, presets)].levers
    view = reset_all(view)
    return view.showing(Scenario.parse(view.scenario.source, [*view.scenario.pairs, *levers.items()]))


EDITS: dict[str, Edit] = {
    "dataset": _choose_dataset,
    "preset": _choose_preset,
    "reset": lambda view, _value: reset_all(view),
}
