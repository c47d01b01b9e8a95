"""What a link can say to this tool."""

from popdash.links.option_kinds import one_of
from popdash.research.tool import Tool
from popdash.trends.catalogue import MODEL_CHOICES

TRENDS = Tool("trends", {"model": one_of(MODEL_CHOICES)})
