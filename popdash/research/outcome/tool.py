"""What a link can say to this tool."""

from popdash.datasets.catalogue import load
from popdash.links.option_kinds import CALENDAR_YEAR, Option
from popdash.research.outcome.errors import years_in_common
from popdash.research.tool import Tool
from popdash.scenarios.scenario import Scenario


def _later_dataset(text: str, scenario: Scenario) -> str:
    later = load(text)
    years_in_common(scenario.dataset, later)
    return later.id


OUTCOME = Tool("outcome", {"observed": Option(_later_dataset, explains_itself=True), "observed_year": CALENDAR_YEAR})
