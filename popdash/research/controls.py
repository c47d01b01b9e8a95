"""What the research tools' pages are made of."""

from dataclasses import dataclass
from urllib.parse import quote

from dash import html
from dash.development.base_component import Component

from popdash import formats
from popdash.datasets.own_table import load_table
from popdash.language import _
from popdash.links.options import OPTIONS
from popdash.links.view import View
from popdash.scenarios.settings import number_text
from popdash.settings import read_settings
from popdash.web.ui.edits import Edit, concerning, option
from popdash.web.ui.screen import Screen
from popdash.web.ui.typed_values import typed_number
from popdash.web.ui.widgets import action, box, button, drag_slider, named, text


def question(sentences: str) -> Component:
    """What the tool answers, in two plain sentences."""
    return html.P(sentences, className="question-asked")


def behaviour_not_policy() -> Component:
    return html.P(
        _("This shows what a change in behaviour would do, not what a policy would achieve."), className="hint"
    )


@dataclass(frozen=True)
class Knob:
    """A slider with a box, for an option that is a number."""

    name: str
    label: str
    step: float
    is_percent: bool = True

    def layout(self) -> Component:
        label = _(self.label)
        exact = box(f"{self.name}.value", _("{lever}: exact value", lever=label), "value")
        return html.Div([html.Span(label), exact, named(label, drag_slider(self.name))], className="knob")

    def show(self, view: View) -> Screen:
        (low, high), value = OPTIONS[self.name].limits, view.number(self.name)
        slider = {"min": low, "max": high, "step": self.step, "value": value}
        return Screen(controls={self.name: slider, f"{self.name}.value": {"value": formats.plain(value)}})

    @property
    def edits(self) -> dict[str, Edit]:
        def set_to(view: View, typed: str) -> View:
            with concerning(_(self.label)):
                value = typed_number(typed, OPTIONS[self.name].limits, is_percent=self.is_percent, is_small=True)
            return view.choosing(self.name, number_text(round(value, 6)))

        return {self.name: set_to, f"{self.name}.value": set_to}


@dataclass(frozen=True)
class TableChooser:
    """Buttons to use one's own table in place of the example, for one of a Tool's `tables`."""

    name: str

    def layout(self, example_csv: str, file_name: str) -> Component:
        """The example is offered as a file, to show the layout."""
        upload = [action(_("Use your own table…"), "chooseTable", self.name)] if read_settings().uploads else []
        parts = [
            *upload,
            html.A(
                _("Example file"), href="data:text/csv;charset=utf-8,%EF%BB%BF" + quote(example_csv), download=file_name
            ),
            text(f"{self.name}.name", "hint"),
            button(_("Back to the example"), self.name, "", "link", id=f"{self.name}-clear"),
        ]
        return html.Div(parts, className="choices own-table")

    def show(self, view: View) -> Screen:
        name = load_table(view[self.name]).name if view[self.name] else ""
        return Screen(texts={f"{self.name}.name": name}, props={f"{self.name}-clear": {"hidden": not name}})

    @property
    def edits(self) -> dict[str, Edit]:
        return {self.name: option(self.name)}
