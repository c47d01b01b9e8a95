"""The menu of indicators."""

from contextlib import suppress

from dash.development.base_component import Component

from popdash.charts.figure import Json
from popdash.errors import InputError
from popdash.language import _
from popdash.links.view import View
from popdash.scenarios.age_indicators import NAMES, indicator_named
from popdash.scenarios.indicators import Indicator
from popdash.web.ui.widgets import menu
from popdash.wording import headlines


def indicator_menu(name: str = "indicator") -> Component:
    return menu(name, _("Indicator"), [], searchable=True)


def menu_props(view: View, chosen: Indicator) -> Json:
    labels: dict[str, str] = {}
    for name in (chosen.name, *NAMES):
        with suppress(InputError):  # a band inside the dataset's open group
            labels.setdefault(headlines.label(view.comparison, indicator_named(name, view.scenario)), name)
    order = {name: index for index, name in enumerate(NAMES)}
    options = sorted(labels.items(), key=lambda item: order.get(item[1], -1))
    return {"options": [{"label": label, "value": name} for label, name in options], "value": chosen.name}
