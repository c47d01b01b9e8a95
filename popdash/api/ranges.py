"""One indicator's ranges by year, as a table."""

from dataclasses import dataclass

import pandas as pd

from popdash.analysis.fan import fan_of
from popdash.api.tables import Tables
from popdash.scenarios.age_indicators import indicator_named
from popdash.scenarios.scenario import Scenario
from popdash.wording.chances import fan_notes, why_no_range

EDGE_COLUMNS = ("low95", "low80", "high80", "high95")


@dataclass(frozen=True)
class RangeTable:
    rows: pd.DataFrame
    """`year`, `value` and the edges, which are NaN where no range is given. Flows are sums over the step."""
    notes: list[str]


def range_table(scenario: Scenario, name: str) -> RangeTable:
    indicator, dataset = indicator_named(name, scenario), scenario.dataset
    tables, fan = Tables.of(scenario, [name]), fan_of(scenario, [indicator])
    assert fan  # only a slider's reply goes without
    edges = fan.shown(indicator) * (dataset.width if indicator.is_sum_over_step else 1)
    columns = {"year": dataset.years, "value": indicator.values(tables.result)}
    return RangeTable(
        pd.DataFrame(columns | dict(zip(EDGE_COLUMNS, edges, strict=True))),
        [*tables.notes, *fan_notes(dataset), *why_no_range(fan, indicator, dataset, indicator.name)],
    )
