"""A chart whose figure names the parts that change, so that the page can redraw just those."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

Json = dict[str, Any]


@dataclass(frozen=True)
class Live:
    """Changes as a slider moves."""

    value: Any


@dataclass(frozen=True)
class Held:
    """Changes with the scenario, but holds still until a drag ends."""

    value: Any


@dataclass(frozen=True)
class Yearly:
    """One row for each year of the timeline. The year cursor picks the row."""

    rows: Sequence[Any] | np.ndarray


@dataclass(frozen=True)
class Chart:
    title: str
    figure: Json
    follows_year: bool = False
    """Its horizontal axis is time, so it carries the year cursor."""

    def split(self) -> tuple[Json, list[Any], list[Any]]:
        """The template, in which `{"live": 0}` and `{"held": 0}` point into the two lists beside it."""
        live: list[Any] = []
        held: list[Any] = []

        def visit(node: Any) -> Any:
            match node:
                case str() | int() | float():
                    return node
                case Live(value):
                    live.append(visit(value))
                    return {"live": len(live) - 1}
                case Held(value):
                    held.append(value)
                    return {"held": len(held) - 1}
                case Yearly(rows):
                    return {"yearly": rows}
                case dict():
                    return {key: visit(value) for key, value in node.items()}
                case list():
                    return [visit(item) for item in node]
                case _:
                    return node

        return visit(self.figure), live, held
