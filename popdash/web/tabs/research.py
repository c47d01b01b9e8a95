"""The tab of the research tools."""

from popdash.language import N_
from popdash.research.catalogue import TOOLS
from popdash.web.ui.panel import with_topics

PANEL = with_topics(N_("Research tools"), "tool", {tool.name: tool.panel for tool in TOOLS})
