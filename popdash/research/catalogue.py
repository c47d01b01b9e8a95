"""The research tools, in the order of their tab."""

from popdash.links.option_kinds import one_of
from popdash.research.ageing.tool import AGEING
from popdash.research.build_tfr.tool import BUILD_TFR
from popdash.research.nowcast.tool import NOWCAST
from popdash.research.outcome.tool import OUTCOME
from popdash.research.own_tables import table_option
from popdash.research.parity.tool import PARITY
from popdash.research.trends.tool import TRENDS

TOOLS = (TRENDS, OUTCOME, BUILD_TFR, PARITY, NOWCAST, AGEING)

TABLE_READERS = {option: read for tool in TOOLS for option, read in tool.tables.items()}
RESEARCH_OPTIONS = {
    "tool": one_of([tool.name for tool in TOOLS], TOOLS[0].name),
    **{name: option for tool in TOOLS for name, option in tool.options.items()},
    **{name: table_option(read) for name, read in TABLE_READERS.items()},
}
