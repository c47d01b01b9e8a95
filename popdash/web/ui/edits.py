"""What a control does to a view."""

import base64
from collections.abc import Callable, Iterator, Sized
from contextlib import contextmanager

from popdash.errors import InputError, SettingError
from popdash.language import _
from popdash.links.view import View
from popdash.web.ui.typed_values import typed_whole

Edit = Callable[[View, str], View]
"""Takes the control's new value. For a control named `name#3`, in row 3 of a list, that is `3#value`."""


class PartlyDone(Exception):
    """The edit was made, but the user must be told what it left out."""

    def __init__(self, view: View, message: str) -> None:
        super().__init__(message)
        self.view = view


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
    except InputError as error:
        reason = error.reason if isinstance(error, SettingError) else str(error).rstrip(".。")
        raise InputError(_("{label}: {value}.", label=label, value=reason)) from None


def for_the_page(error: InputError) -> str:
    """Without the link's syntax, which nobody typed."""
    if not isinstance(error, SettingError):
        return str(error)
    return _("{label}: {value}.", label=error.label or _("That cannot be used"), value=error.reason)


def option(name: str) -> Edit:
    return lambda view, text: view.choosing(name, text)


def typed_option(name: str, label: str) -> Edit:
    """For a box of years. `label` is marked with `N_`."""

    def edit(view: View, typed: str) -> View:
        with concerning(_(label)):
            return view.choosing(name, typed_whole(typed).replace("年", " ").replace("、", " "))

    return edit


def toggle(name: str, value: str) -> Edit:
    """Switches an option between a value and its default."""
    return lambda view, _text: view.choosing(name, "" if view[name] == value else value)


def file_content(encoded: str) -> bytes:
    try:
        return base64.b64decode(encoded)
    except ValueError:
        raise out_of_date() from None
