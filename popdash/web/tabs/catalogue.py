"""The tabs, in their order, by their names in a link."""

from popdash.language import N_
from popdash.research.catalogue import TOOLS
from popdash.web.tabs import assumptions, compare, countries, explain, indicators, overview, solve
from popdash.web.tabs.ranges import chances, sensitivity, variants
from popdash.web.ui.panel import Panel, with_topics

TABS: dict[str, Panel] = {
    "overview": overview.PANEL,
    "assumptions": assumptions.PANEL,
    "indicators": indicators.PANEL,
    "compare": compare.PANEL,
    "solve": solve.PANEL,
    "explain": explain.PANEL,
    "range": with_topics(
        N_("Range"), "range", {"chances": chances.PANEL, "variants": variants.PANEL, "sensitivity": sensitivity.PANEL}
    ),
    "countries": countries.PANEL,
    "research": with_topics(N_("Research"), "tool", {tool.name: tool.panel for tool in TOOLS}),
}
