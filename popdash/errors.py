"""Errors whose message is written for the user."""

import unicodedata


class InputError(ValueError):
    """Something that the user gave cannot be used. The message names it, says why, and says what is allowed."""


class UnknownDataset(InputError):
    """No dataset has this id."""


def quoted(text: object, limit: int = 60) -> str:
    """The user's own text for a message: on one line, and cut short if it is long."""
    printable = "".join(character if character.isprintable() else " " for character in str(text)[: limit + 1])
    return f"'{printable[:limit]}…'" if len(printable) > limit else f"'{printable}'"


def is_one_line(text: str) -> bool:
    """Without line breaks, or control characters that a workbook or an SVG could not hold."""
    return not any(unicodedata.category(character) in ("Cc", "Cs", "Cn", "Zl", "Zp") for character in text)
