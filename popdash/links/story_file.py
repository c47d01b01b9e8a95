"""The file that holds a story."""

from dataclasses import replace

from popdash.documents import Document, Strict
from popdash.errors import InputError
from popdash.language import _
from popdash.links.reading import at_step
from popdash.links.story import Step
from popdash.links.view import View


class _Step(Strict):
    caption: str
    query: str


class _Story(Document):
    FORMAT = "popdash-story"
    VERSION = 1

    steps: list[_Step]


def write(view: View) -> str:
    return _Story(steps=[_Step(caption=step.caption, query=step.query) for step in view.story]).text()


def read(content: bytes, view: View) -> View:
    """In place of the view's own story."""
    return append(content, replace(view, story=()))


def append(content: bytes, view: View) -> View:
    """The view at the file's first step. Every step is tried now, and not before an audience."""
    first = len(view.story)
    if not (steps := _Story.read(content).steps):
        raise InputError(_("This story has no steps."))
    for step in steps:
        view = view.adding_step(Step(step.caption, step.query))
    for index in reversed(range(first, len(view.story))):
        view = at_step(view, index)
    return view
