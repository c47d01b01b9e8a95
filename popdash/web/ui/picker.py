"""Choosing the population."""

import hashlib
from collections import Counter
from contextlib import suppress

from dash import html
from dash.development.base_component import Component

from popdash.analysis.countries import suggested
from popdash.datasets.catalogue import catalogue, countries, described, load
from popdash.datasets.dataset import Description
from popdash.errors import InputError
from popdash.importing.guides import GUIDES
from popdash.language import _, with_label
from popdash.links.options import SLIDER_LEVERS
from popdash.links.view import View
from popdash.scenarios.scenario import Scenario
from popdash.settings import read_settings
from popdash.web.ui import visitor
from popdash.web.ui.widgets import Choice, finder, opens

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
    "sort",
    "rank_year",
    "since",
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
    return hashlib.sha256(
        " ".join([view.dataset.id, *_unlisted_ids(view.dataset.id), *catalogue()]).encode()
    ).hexdigest()[:16]


def opener(view: View) -> Component:
    about = view.dataset.about
    label = [html.Strong(about.name), " ", html.Span(about.origin)]
    return opens("datasets", label, "picker", id="picker", title=_("Choose another country"))


def dataset_choices(linked: str) -> list[Choice]:
    datasets = {**described(_unlisted_ids(linked)), **catalogue()}
    names = Counter(about.name for about in datasets.values())
    return [_choice(dataset_id, about, names[about.name] > 1) for dataset_id, about in datasets.items()]


def dataset_options(linked: str) -> list[dict[str, str]]:
    """For a menu."""
    return [
        {
            "value": each.value,
            "label": with_label(each.label, each.hint) if each.hint else each.label,
            "search": f"{each.label} {each.words}",
        }
        for each in dataset_choices(linked)
    ]


def whole_list(view: View) -> Component:
    choices = dataset_choices(view.dataset.id)
    if read_settings().uploads:
        imports = {name: (_(guide.label), guide.label) for name, guide in GUIDES.items()}
        choices += [
            Choice(
                _("Import: {name}…", name=label),
                "",
                words=f"{english} import",
                href=f"data?guide={name}&lang={view['lang']}",
            )
            for name, (label, english) in {**imports, "": (_("Your own files"), "own upload data town city")}.items()
        ]
    return finder("datasets", _("Choose a country"), choices, edit="dataset")


def _choice(dataset_id: str, about: Description, shares_its_name: bool) -> Choice:
    """Only where a name has several datasets must the list say how they differ."""
    hint = f"{about.counted} ({about.origin})" if shares_its_name or dataset_id not in countries() else ""
    if (country := countries().get(dataset_id)) is None:
        return Choice(about.name, dataset_id, hint, about.keywords)
    codes = [country.iso2, country.iso3, *(name for name in country.names if name.isupper())]
    return Choice(about.name, dataset_id, hint, " ".join(country.names), codes)


def choose_dataset(view: View, dataset_id: str) -> View:
    """Levers are left behind: 50,000 migrants mean one thing in Japan and another in Monaco."""
    kept = {name: value for name, value in view.options.items() if name in _WHATEVER_THE_DATASET}
    other = View(Scenario(load(dataset_id)), kept).in_place_of(view)
    with suppress(InputError):  # its open age group may be younger
        other = other.choosing("indicator", view["indicator"])
    with suppress(InputError):
        other = _with_the_countries_of(view, other)
    years = other.dataset.timeline
    return other.choosing("year", str(years[abs(years - view.year).argmin()]))


def _with_the_countries_of(view: View, other: View) -> View:
    """A selection that the user made stays."""
    chosen = view["countries"].split(",") if view["countries"] else []
    if chosen in ([], suggested(view.dataset.id)):
        return other.choosing("countries", ",".join(suggested(other.dataset.id)) if view.shows_countries else "")
    return other.choosing("countries", ",".join(chosen))
