"""An option of a link, and its usual kinds."""

from collections.abc import Callable, Collection
from dataclasses import dataclass

from popdash.scenarios import grammar
from popdash.scenarios.scenario import Scenario
from popdash.scenarios.settings import number_text


@dataclass(frozen=True)
class Option:
    check: Callable[[str, Scenario], object]
    """Returns something whose `str` is the canonical text."""
    default: str = ""
    explains_itself: bool = False
    """Its refusals are whole sentences, and not just a reason."""
    limits: grammar.Limits = (0, 0)
    """Of one that is a number."""


def one_of(choices: Collection[str], default: str = "") -> Option:
    return Option(lambda text, _scenario: grammar.choice(text.lower(), choices), default)


def number_in(limits: grammar.Limits, default: float) -> Option:
    return Option(
        lambda text, _scenario: number_text(grammar.number(text, limits)), number_text(default), limits=limits
    )


def some_of(choices: Collection[str], usual: Collection[str], *, may_be_none: bool = False) -> Option:
    """A list, kept in the order of `choices`. `all` stands for the usual ones."""

    def check(text: str, _scenario: Scenario) -> str:
        if (text := text.strip().lower()) == "none" and may_be_none:
            return text
        chosen = usual if text == "all" else {grammar.choice(part, choices) for part in text.split(",")}
        return ",".join(name for name in choices if name in chosen)

    return Option(check, ",".join(usual))


CALENDAR_YEAR = Option(lambda text, _scenario: grammar.calendar_year(text))
