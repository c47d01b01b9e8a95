"""Choosing, from age groups that may overlap, the finest that cover every age once."""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import pairwise

from popdash.readers.labels import OLDEST_AGE, OPEN_ENDED, Age

YOUNGEST_UNMARKED_OPEN_AGE = 80


@dataclass(frozen=True)
class Cover:
    labels: list[Age]
    """As the file has them."""
    starts: list[int]
    is_open_assumed: bool


def finest_cover(labels: Collection[Age]) -> Cover | None:
    spans = _spans([label for label in labels if label.first >= 0])
    if not spans:
        return None
    if OPEN_ENDED in labels:
        spans[OPEN_ENDED] = Age(max(span.last for span in spans.values()) + 1, OLDEST_AGE)
    oldest = max(spans, key=lambda label: spans[label].first)
    is_open_assumed = all(span.last < OLDEST_AGE for span in spans.values())
    if is_open_assumed and spans[oldest].first >= YOUNGEST_UNMARKED_OPEN_AGE:
        spans[oldest] = Age(spans[oldest].first, OLDEST_AGE)

    # From the oldest down, the longest chain of groups from each age to the end.
    chains: dict[int, list[Age]] = {OLDEST_AGE + 1: []}
    for label, span in sorted(spans.items(), key=lambda item: item[1], reverse=True):
        if span.last + 1 in chains and len(chain := [label, *chains[span.last + 1]]) > len(chains.get(span.first, [])):
            chains[span.first] = chain
    if len(chains.get(0, [])) < 3:
        return None
    return Cover(chains[0], [spans[label].first for label in chains[0]], is_open_assumed)


def _spans(labels: list[Age]) -> dict[Age, Age]:
    """Bare numbers 0, 5, 10 are the starts of groups, and "0-5, 5-10" leave out their ends."""
    ordered = sorted(labels)
    closed = [label for label in ordered if label.last < OLDEST_AGE]
    steps = [later.first - earlier.first for earlier, later in pairwise(ordered)]
    are_starts = all(label.first == label.last for label in closed) and set(steps[2:]) in ({5}, {10})
    share_ends = len(closed) > 2 and all(earlier.last == later.first for earlier, later in pairwise(closed))
    spans = {label: label for label in ordered}
    if are_starts or share_ends:
        spans |= {label: Age(label.first, later.first - 1) for label, later in pairwise(ordered)}
    return spans
