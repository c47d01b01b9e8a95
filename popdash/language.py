"""Marks the text that users read, so that gettext can translate it."""

from gettext import NullTranslations

_catalogue = NullTranslations()


def _(message: str, /, **values: object) -> str:
    """The message in the user's language, with its `{placeholders}` filled in."""
    translated = _catalogue.gettext(message)
    return translated.format(**values) if values else translated


def N_(message: str) -> str:
    """Marks a message in a table, to be passed through `_` when it is shown."""
    return message
