"""What a research tool gives to the rest of popdash."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from importlib import import_module
from typing import TYPE_CHECKING

from popdash.links.option_kinds import Option
from popdash.readers.grids import Sheet

if TYPE_CHECKING:
    from popdash.charts.timeline import Drawing
    from popdash.links.view import View
    from popdash.web.ui.panel import Panel
    from popdash.wording.findings import Finding

TableReader = Callable[[Sequence[Sheet]], object]


@dataclass(frozen=True)
class Tool:
    """A link needs only a tool's options. Its other parts need the link, so they are loaded on first use."""

    name: str
    """Of its folder, and in a link."""
    options: Mapping[str, Option]
    tables: Mapping[str, TableReader] = field(default_factory=dict)
    """By the option that names a table of the user's own."""

    @property
    def charts(self) -> Mapping[str, "Drawing"]:
        """The first is the one whose notes go with the finding."""
        return import_module(f"{__package__}.{self.name}.charts").CHARTS

    def finding(self, view: "View") -> "Finding":
        return import_module(f"{__package__}.{self.name}.wording").finding(view)

    @property
    def panel(self) -> "Panel":
        return replace(import_module(f"{__package__}.{self.name}.panel").PANEL, finding=self.finding)
