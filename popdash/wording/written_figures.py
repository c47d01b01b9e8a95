"""A what-if's figures as the cards write them."""

from dataclasses import dataclass

from popdash.analysis.milestones import milestones
from popdash.scenarios.comparison import Comparison
from popdash.scenarios.indicators import Indicator
from popdash.wording import key_figures
from popdash.wording.crossings import first_milestone
from popdash.wording.findings import Finding, finding


@dataclass(frozen=True)
class WrittenFigures:
    """All that the sliders change in a card's words comes from here, so that a preview can leave blanks instead."""

    comparison: Comparison

    def finding(self, indicator: Indicator) -> Finding:
        return finding(self.comparison, indicator)

    def shares(self, group: str) -> list[str]:
        return key_figures.shares(self.comparison.what_if, group)

    def changes_and_flows(self) -> tuple[list[str], list[str]]:
        return key_figures.changes_and_flows(self.comparison.what_if)

    def milestone(self) -> str:
        crossing = milestones(self.comparison.scenario.baseline)[0]
        return first_milestone(self.comparison, crossing.year_in(self.comparison.what_if.result))
