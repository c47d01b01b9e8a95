"""The language of the text that users read. The catalogues in `locale/` are gettext files, read as they are."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path

from babel.messages.pofile import read_po

LANGUAGES = {"en": "English", "ja": "日本語"}
SOURCE_LANGUAGE = "en"
CATALOGUES = Path(__file__).parent / "locale"

_current = ContextVar("language", default=SOURCE_LANGUAGE)


current_language: Callable[[], str] = _current.get


@contextmanager
def speaking(language: str) -> Iterator[None]:
    token = _current.set(language)
    try:
        yield
    finally:
        _current.reset(token)


@cache
def translations(language: str) -> dict[str, str]:
    if language == SOURCE_LANGUAGE:
        return {}
    with (CATALOGUES / f"{language}.po").open("rb") as file:
        return {
            str(entry.id): str(entry.string) for entry in read_po(file) if entry.id and entry.string and not entry.fuzzy
        }


def _(message: str, /, **values: object) -> str:
    """The message in the user's language, with its `{placeholders}` filled in."""
    translated = translations(_current.get()).get(message, message)
    return translated.format(**values) if values else translated


def N_(message: str) -> str:
    """Marks a message in a table, to be passed through `_` when it is shown."""
    return message


def with_label(label: object, value: object) -> str:
    """Such as "Fertility: high", with the colon of the user's language."""
    return _("{label}: {value}", label=label, value=value)
