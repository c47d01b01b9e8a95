"""What a control does to a view."""

import base64
from collections.abc import Callable, Iterator, Sized
from contextlib import contextmanager

from popdash.errors import InputError
from popdash.language import _
from popdash.links.view import View

Edit = Callable[[View, str], View]
"""Takes the control's new value. For a control named `name#3`, in row 3 of a list, that is `3#value`."""


def out_of_date() -> InputError:
    return InputError(_("This page is out of date; reload it."))


def row_and_value(text: str, rows: Sized, *, may_add: bool = False) -> tuple[int, str]:
    row, _mark, value = text.partition("#")
    if row not in map(str, range(len(rows) + may_add)):
        raise out_of_date()
    return int(row), value


@contextmanager
def concerning(label: str) -> Iterator[None]:
    """Turns a parser's bare reason into a sentence that names the control."""
    try:
        yield
    except InputError as reason:
        raise InputError(_("{label}: {value}.", label=label, value=reason)) from None


def option(name: str) -> Edit:
    return lambda view, text: view.choosing(name, text)


def toggle(name: str, value: str) -> Edit:
    """Switches an option between a value and its default."""
    return lambda view, _text: view.choosing(name, "" if view[name] == value else value)


def file_content(encoded: str) -> bytes:
    try:
        return base64.b64decode(encoded)
    except ValueError:
        raise out_of_date() from None
