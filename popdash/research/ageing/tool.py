"""What a link can say to this tool."""

from popdash.links.option_kinds import number_in
from popdash.research.tool import Tool

AGEING = Tool(
    "ageing",
    {
        "births_fall": number_in((0.1, 2), 1.3),
        "earlier_growth": number_in((0, 4), 1),
        "ageing_years": number_in((0, 100), 40),
    },
)
