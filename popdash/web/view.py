"""What a link holds: a scenario, and how it is being looked at."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace

from popdash.datasets.catalogue import DEFAULT_ID, load
from popdash.datasets.dataset import Dataset
from popdash.errors import InputError, quoted
from popdash.language import _
from popdash.scenarios import grammar
from popdash.scenarios.scenario import Pairs, Scenario, in_lever_order, query_text

RATIOS = ("support_ratio", "old_age_dependency", "child_dependency", "total_dependency")
GROUPS = ("young", "working", "old")
USUAL_YEAR = 2060
MOST_PARAMETERS = 150
_ADDED_BY_OTHER_SITES = ("utm_", "fbclid", "gclid")


@dataclass(frozen=True)
class Option:
    """Changes what is shown, never a number. `check` returns the canonical text."""

    check: Callable[[str, Dataset], object]
    default: str = ""


def one_of(choices: Collection[str], default: str = "") -> Option:
    return Option(lambda text, _dataset: grammar.choice(text.lower(), choices), default)


def _timeline_year(text: str, dataset: Dataset) -> int:
    years = dataset.timeline
    year = grammar.whole_number(text, years[0], years[-1], _("{text} is not a year from {low} to {high}"))
    if year not in years:
        raise InputError(
            _(
                "the nearest years with figures are {before} and {after}",
                before=years[years < year][-1],
                after=years[years > year][0],
            )
        )
    return year


OPTIONS = {
    "year": Option(_timeline_year),
    "ratio": one_of(RATIOS, RATIOS[0]),
    "group": one_of(GROUPS),
    # A slider that is not moved yet remembers its target year and its switch here.
    **{f"{lever}_year": Option(grammar.projected_year) for lever in ("tfr", "e0", "migration")},
    **{f"{lever}_then": one_of(("follow", "stay")) for lever in ("tfr", "e0", "migration")},
}


@dataclass(frozen=True)
class View:
    scenario: Scenario
    options: Mapping[str, str] = field(default_factory=dict)

    @property
    def dataset(self) -> Dataset:
        return self.scenario.dataset

    def __getitem__(self, name: str) -> str:
        return self.options.get(name, OPTIONS[name].default)

    def choosing(self, name: str, text: str) -> "View":
        """Sets an option; empty text returns it to its default."""
        try:
            value = str(OPTIONS[name].check(text, self.dataset)) if text.strip() else OPTIONS[name].default
        except InputError as reason:
            raise InputError(
                _("Cannot use {setting}: {reason}.", setting=quoted(f"{name}={text}"), reason=reason)
            ) from None
        options = {**self.options, name: value}
        return replace(self, options={key: value for key, value in options.items() if value != OPTIONS[key].default})

    def showing(self, scenario: Scenario) -> "View":
        return replace(self, scenario=scenario)

    @property
    def year(self) -> int:
        timeline = self.dataset.timeline
        return int(self["year"] or timeline[abs(timeline - USUAL_YEAR).argmin()])

    @property
    def query(self) -> str:
        """Without the year, which the page moves by itself."""
        options = [(name, self.options[name]) for name in OPTIONS if name in self.options and name != "year"]
        return "&".join(filter(None, [self.scenario.query, query_text(options)]))


def read_link(pairs: Pairs) -> tuple[View, list[str]]:
    """As much of a link as can be used, and what is wrong with the rest."""
    pairs = [(name, text) for name, text in pairs if not name.startswith(_ADDED_BY_OTHER_SITES)]
    if len(pairs) > MOST_PARAMETERS:
        return View(Scenario(load(DEFAULT_ID))), [_("A link holds at most {count} settings.", count=MOST_PARAMETERS)]
    problems = []
    dataset_ids = [text for name, text in pairs if name == "dataset"] or [DEFAULT_ID]
    if len(dataset_ids) > 1:
        problems.append(_("{name} is given more than once; give it once.", name="dataset"))
    try:
        scenario = Scenario(load(dataset_ids[0]))
    except InputError as error:
        # The levers were meant for another population, so they are not applied to this one.
        return View(Scenario(load(DEFAULT_ID))), [str(error)]

    levers = in_lever_order(pair for pair in pairs if pair[0] != "dataset" and pair[0] not in OPTIONS)
    for name, text in levers:
        try:
            scenario = scenario.adding(name, text)
        except InputError as error:
            problems.append(str(error))
    view, seen = View(scenario), set()
    for name, text in pairs:
        try:
            if name in seen:
                raise InputError(_("{name} is given more than once; give it once.", name=name))
            if name in OPTIONS:
                seen.add(name)
                view = view.choosing(name, text)
        except InputError as error:
            problems.append(str(error))
    return view, problems
