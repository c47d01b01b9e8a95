"""The notes of many scenarios, gathered into one sentence for each kind."""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from popdash import formats
from popdash.demography.axes import Array, Integers
from popdash.language import _
from popdash.scenarios.grammar import Limits
from popdash.scenarios.plan import Plan
from popdash.scenarios.result import Result


@dataclass(frozen=True)
class SweptPlan(Plan):
    """Keeps the notes on stopped paths apart, as they name a year that differs from one scenario to the next."""

    stops: Mapping[str, str] = field(default_factory=dict)
    """By what was stopped."""

    @classmethod
    def of(cls, plan: Plan) -> "SweptPlan":
        return cls(**vars(plan))

    def within(self, yearly: Array, limits: Limits, label: str) -> tuple[Plan, Array]:
        noted, kept = super().within(yearly, limits, label)
        return self if noted is self else replace(self, stops={label: noted.notes[-1], **self.stops}), kept


@dataclass
class _Kind:
    is_affected: NDArray[np.bool_]
    """By scenario."""
    note: str
    example: int
    """A scenario that has just this note."""
    is_uniform: bool = True


class SweepNotes:
    """Scenarios are known by their place in the table."""

    def __init__(self, count: int, varied: Mapping[str, NDArray[np.object_]]) -> None:
        """`varied` holds each scenario's text, for the levers that tell them apart."""
        self._count, self._varied = count, varied
        self._kinds: dict[Hashable, _Kind] = {}
        self._shortfall = np.zeros(count)
        self._has_no_workers = np.zeros(count, dtype=bool)

    def add(self, notes: Iterable[str], scenarios: Integers) -> None:
        for note in notes:
            self._add(note, note, scenarios)

    def reading(self, plans: Iterable[Plan], scenarios: Integers) -> Iterator[Plan]:
        """Passes the plans on. Each is a part of one row of `scenarios`."""
        for plan, its_scenarios in zip(plans, scenarios, strict=True):
            self.add(plan.notes, its_scenarios)
            for label, note in plan.stops.items() if isinstance(plan, SweptPlan) else ():
                self._add(label, note, its_scenarios)
            yield plan

    def read_result(self, result: Result, scenarios: Integers, last_time: int) -> None:
        """What happens after the last year in the table does not concern its reader."""
        self._shortfall[scenarios] = np.abs(result.projection.shortfall[..., :last_time]).sum(axis=-1)
        workers = result.people.structure.between(result.plan.ages.lower, result.people.pension_age)
        self._has_no_workers[scenarios] = (workers[..., : last_time + 1] == 0).any(axis=-1)

    def sentences(self) -> tuple[str, ...]:
        kinds = list(self._kinds.values())
        if (is_short := self._shortfall >= 0.5).any():
            note = _(
                "Some ages have too few people for the assumed migration. It falls short by {count} in all.",
                count=formats.people(self._shortfall.max()),
            )
            kinds.append(_Kind(is_short, note, int(self._shortfall.argmax()), is_uniform=False))
        if self._has_no_workers.any():
            note = _("In some years nobody of working age is left, so dependency ratios have no value.")
            kinds.append(_Kind(self._has_no_workers, note, int(self._has_no_workers.argmax())))
        return tuple(map(self._sentence, kinds))

    def _add(self, key: Hashable, note: str, scenarios: Integers) -> None:
        if key not in self._kinds:
            self._kinds[key] = _Kind(np.zeros(self._count, dtype=bool), note, int(scenarios.min()))
        kind = self._kinds[key]
        kind.is_affected[scenarios] = True
        kind.is_uniform &= note == kind.note

    def _sentence(self, kind: _Kind) -> str:
        if not self._varied or (kind.is_uniform and kind.is_affected.all()):
            return kind.note
        return _(
            "In {count} of the {total} scenarios, for example with {settings}: {note}",
            count=formats.whole(kind.is_affected.sum()),
            total=formats.whole(self._count),
            settings=" & ".join(f"{name}={texts[kind.example]}" for name, texts in self._varied.items()),
            note=kind.note,
        )
