"""What a link holds: a scenario, the pinned ones, and how they are being looked at."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from popdash.analysis.goal import Goal
from popdash.datasets.dataset import Dataset
from popdash.errors import InputError, quoted
from popdash.language import _
from popdash.scenarios.age_indicators import indicator_named
from popdash.scenarios.comparison import Comparison
from popdash.scenarios.indicators import Indicator
from popdash.scenarios.scenario import Scenario, query_text
from popdash.views.options import OPTIONS
from popdash.views.pins import MOST_PINS, Pin

USUAL_YEAR = 2060


@dataclass(frozen=True)
class View:
    scenario: Scenario
    options: Mapping[str, str] = field(default_factory=dict)
    pins: tuple[Pin, ...] = ()

    @property
    def dataset(self) -> Dataset:
        return self.scenario.dataset

    @cached_property
    def pinned(self) -> dict[str, Scenario]:
        return {pin.name: pin.within(self.scenario) for pin in self.pins}

    @cached_property
    def comparison(self) -> Comparison:
        return Comparison.of(self.scenario, self.pinned)

    def __getitem__(self, name: str) -> str:
        return self.options.get(name, OPTIONS[name].default)

    def choosing(self, name: str, text: str) -> "View":
        """Sets an option; empty text returns it to its default."""
        option = OPTIONS[name]
        try:
            value = str(option.check(text, self.scenario)) if text.strip() else option.default
        except InputError as reason:
            if option.explains_itself:
                raise
            raise InputError(
                _("Cannot use {setting}: {reason}.", setting=quoted(f"{name}={text}"), reason=reason)
            ) from None
        options = {**self.options, name: value}
        return replace(self, options={key: value for key, value in options.items() if value != OPTIONS[key].default})

    def showing(self, scenario: Scenario) -> "View":
        return replace(self, scenario=scenario)

    def pinning(self, pin: Pin) -> "View":
        if len(self.pins) >= MOST_PINS:
            raise InputError(_("At most {count} scenarios can be pinned; remove one first.", count=MOST_PINS))
        if any(other.name == pin.name for other in self.pins):
            raise InputError(_("A pinned scenario is already called {name}.", name=quoted(pin.name)))
        return replace(self, pins=(*self.pins, pin))

    def checked(self) -> "View":
        """Refuses a view whose scenarios turn out to be impossible as their levers are applied."""
        self.scenario.checked()
        _pinned = self.pinned
        return self

    @property
    def year(self) -> int:
        return int(self["year"] or self._usual_year)

    @property
    def year_index(self) -> int:
        return int(self.dataset.timeline.searchsorted(self.year))

    @property
    def indicator(self) -> Indicator:
        return indicator_named(self["indicator"], self.scenario)

    @property
    def goal(self) -> Goal:
        return Goal.parse(self["goal"] or f"support_ratio>=2@{self._usual_year}", self.scenario)

    @property
    def table_years(self) -> list[int]:
        years = self.dataset.years
        usual = sorted({*years[[len(years) // 5, -1]].tolist(), self._usual_year})
        return [int(year) for year in self["years"].split(",")] if self["years"] else usual

    @property
    def query(self) -> str:
        """Without the year, which the page moves by itself."""
        options = [(name, self.options[name]) for name in OPTIONS if name in self.options and name != "year"]
        pins = [("pin", str(pin)) for pin in self.pins]
        return "&".join(filter(None, [self.scenario.query, query_text([*pins, *options])]))

    def link(self, site: str) -> str:
        return f"{site}?{self.query}&year={self.year}"

    @property
    def _usual_year(self) -> int:
        years = self.dataset.years[1:]
        return int(years[abs(years - USUAL_YEAR).argmin()])
