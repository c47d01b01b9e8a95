"""What a link can say to this tool."""

from popdash.links.option_kinds import CALENDAR_YEAR, Option, number_in, one_of
from popdash.research.parity.groups import CHANGE_LIMITS, read_groups
from popdash.research.parity.indices import PARITY_INDICES, PARITY_RATES
from popdash.research.parity.policy_dates import dates_text
from popdash.research.parity.reader import MOST_GROUPS
from popdash.research.tool import Tool

PARITY = Tool(
    "parity",
    {
        **{name: number_in(CHANGE_LIMITS, 0) for name in PARITY_RATES},
        "parity_base": CALENDAR_YEAR,
        "parity_year": CALENDAR_YEAR,
        "parity_group": one_of([str(number + 1) for number in range(MOST_GROUPS)], "1"),
        "parity_index": one_of(PARITY_INDICES, "pap"),
        "policies": Option(lambda text, _scenario: dates_text(text)),
    },
    tables={"parity_table": read_groups},
)
