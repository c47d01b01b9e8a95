"""What a link can say to this tool."""

from popdash.errors import InputError, is_one_line
from popdash.language import _
from popdash.links.option_kinds import Option, one_of
from popdash.research.nowcast.reader import read_monthly_births
from popdash.research.tool import Tool
from popdash.scenarios.scenario import Scenario

LONGEST_COUNTRY = 40


def _country(text: str, _scenario: Scenario) -> str:
    if not (len(text := text.strip()) <= LONGEST_COUNTRY and is_one_line(text)):
        raise InputError(_("it is not the name of a country"))
    return text


NOWCAST = Tool(
    "nowcast",
    {"births_country": Option(_country), "births_split": one_of(("age", "order", "nationality", "months"))},
    tables={"births_table": read_monthly_births},
)
