"""A tab with several topics, one of which is open."""

from collections.abc import Mapping
from dataclasses import dataclass
from types import ModuleType

from dash import html
from dash.development.base_component import Component

from popdash.language import _
from popdash.views.view import View
from popdash.web.edits import Edit, option
from popdash.web.screen import Screen
from popdash.web.widgets import chips


@dataclass(frozen=True)
class Topics:
    option: str
    panels: Mapping[str, tuple[str, ModuleType]]
    """By the option's value: a label, and a module with `layout`, `show` and `EDITS`."""

    def layout(self, view: View) -> Component:
        labels = {name: _(label) for name, (label, _panel) in self.panels.items()}
        return html.Div(
            [chips(self.option, labels, view[self.option]), *self._open(view).layout(view)], className="stack"
        )

    def show(self, view: View) -> Screen:
        return self._open(view).show(view)

    @property
    def EDITS(self) -> dict[str, Edit]:
        edits = {name: edit for _label, panel in self.panels.values() for name, edit in panel.EDITS.items()}
        return {self.option: option(self.option), **edits}

    def _open(self, view: View) -> ModuleType:
        return self.panels[view[self.option]][1]
