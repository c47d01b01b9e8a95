"""The tab of likely ranges, variants and sensitivity."""

from popdash.language import N_
from popdash.web.tabs.range import chances, sensitivity, variants
from popdash.web.ui.panel import with_topics

PANEL = with_topics(
    N_("How sure is it?"),
    "range",
    {"chances": chances.PANEL, "variants": variants.PANEL, "sensitivity": sensitivity.PANEL},
)
