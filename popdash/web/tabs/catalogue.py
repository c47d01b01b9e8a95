"""The tabs' panels, by name."""

from importlib import import_module

from popdash.web.tabs import TAB_NAMES
from popdash.web.ui.panel import Panel

TABS: dict[str, Panel] = {name: import_module(f"{__package__}.{name}").PANEL for name in TAB_NAMES}
