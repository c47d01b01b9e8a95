"""Two made-up groups: one marries later and later, and in the other couples have fewer children."""

from functools import cache

import numpy as np

from popdash.language import _
from popdash.research.parity.counts_reader import EVENTS, GROUPS, STATES, TEENS, label
from popdash.research.parity.state_chain import moves, occupancy

YEARS = range(2000, 2021)
_WOMEN = 100_000
# By age group from 15-19: the rates of marriage, and of births of orders 1 to 4.
_HAZARDS = np.column_stack(
    [
        [0.006, 0.07, 0.17, 0.12, 0.06, 0.025, 0.01],
        np.outer([0.9, 1, 1, 0.85, 0.45, 0.1, 0.01], [0.42, 0.27, 0.1, 0.07]),
    ]
)
_STARTS = ((1, 1, 1, 1, 1), (1.3, 1.1, 1.2, 1.7, 1.6))
_YEARLY_FALLS = ((0.032, 0.003, 0.004, 0.005, 0.005), (0.006, 0.012, 0.025, 0.04, 0.04))


def example_csv() -> str:
    lines = [",".join(["Group", "Year", "Age", "Women", *EVENTS, "All births", *STATES])]
    for index, name in enumerate([_("Made-up A"), _("Made-up B")]):
        lines += [f"{name},{row}" for row in _rows(index)]
    return "\n".join(lines) + "\n"


@cache
def _rows(index: int) -> list[str]:
    """Follows equal generations through the years, so that the censuses and the events agree."""
    start, rows = _HAZARDS.repeat(5, axis=0) * _STARTS[index], []
    single = np.eye(len(STATES))[0]
    by_age = occupancy(single, start)[:-1]
    for year in YEARS:
        hazards = (start * np.exp(-np.array(_YEARLY_FALLS[index]) * (year - YEARS[0])))[:, None]
        shares = occupancy(by_age, hazards)
        events, states = (
            np.rint(_WOMEN * each.reshape(len(_HAZARDS), 5, -1).mean(axis=1)).astype(int).tolist()
            for each in (moves(shares, hazards), shares.mean(axis=1))
        )
        for age, counted, census in zip((TEENS, *GROUPS), events, states, strict=True):
            all_births = sum(counted[1:]) + counted[-1] // 4
            cells = [year, label(age), _WOMEN, *counted, all_births, *([""] * len(census) if year % 10 else census)]
            rows.append(",".join(map(str, cells)))
        by_age = np.vstack([single, shares[:-1, 1]])
    return rows
