"""The table of a link's options. They change what is shown, never a number."""

from collections.abc import Callable, Collection
from dataclasses import dataclass

from popdash.analysis import countries
from popdash.analysis.goal import Goal
from popdash.analysis.outcome import years_in_common
from popdash.analysis.parity import CHANGE_LIMITS
from popdash.analysis.turning import TURNING_NAMES
from popdash.analysis.variants import FAMILIES
from popdash.datasets.catalogue import DEFAULT_ID, load, un_dataset_id
from popdash.errors import InputError
from popdash.importing.guides import GUIDES
from popdash.language import LANGUAGES, N_, SOURCE_LANGUAGE, _
from popdash.readers.parity import MOST_GROUPS
from popdash.scenarios import grammar
from popdash.scenarios.age_indicators import indicator_named
from popdash.scenarios.scenario import Scenario
from popdash.scenarios.settings import number_text
from popdash.trends.catalogue import MODEL_CHOICES
from popdash.views.research.cohort_variants import FACTORS, MEDIUM
from popdash.views.research.own_tables import TABLE_READERS, own_table
from popdash.views.research.parity_indices import PARITY_INDICES, PARITY_RATES
from popdash.views.research.policy_dates import dates_text
from popdash.views.story import MOST_STEPS

TABS = ("overview", "assumptions", "indicators", "compare", "solve", "explain", "range", "countries", "research")
RANGE_TOPICS = ("chances", "variants", "sensitivity")
TOOLS = ("trends", "outcome", "build_tfr", "parity", "nowcast", "ageing")
TOPICS = ("gap", "cause", "cohorts", "stable", "turning")
RATIOS = ("support_ratio", "old_age_dependency", "child_dependency", "total_dependency")
GROUPS = ("young", "working", "old")
SLIDER_LEVERS = ("tfr", "e0", "migration")
SOLVE_LEVERS = (*SLIDER_LEVERS, "pension_age")
MOST_TABLE_YEARS = 8
LINKED_VIEWS = ("pyramid", "shares", "support", "growth")
# The charts that can be presented or embedded.
CHART_LABELS = {
    "pyramid": N_("Pyramid"),
    "shares": N_("Age shares"),
    "support": N_("Support ratio"),
    "growth": N_("Growth"),
    "indicator": N_("Chosen indicator"),
    "gap": N_("The gap, by lever"),
    "turning": N_("Turning points"),
}
THEMES = ("light", "dark")


@dataclass(frozen=True)
class Option:
    check: Callable[[str, Scenario], object]
    """Returns something whose `str` is the canonical text."""
    default: str = ""
    explains_itself: bool = False
    """Its refusals are whole sentences, and not just a reason."""
    limits: grammar.Limits = (0, 0)
    """Of one that is a number."""


def _one_of(choices: Collection[str], default: str = "") -> Option:
    return Option(lambda text, _scenario: grammar.choice(text.lower(), choices), default)


def _number(limits: grammar.Limits, default: float) -> Option:
    return Option(
        lambda text, _scenario: number_text(grammar.number(text, limits)), number_text(default), limits=limits
    )


def _own_table(option: str) -> Option:
    def check(text: str, _scenario: Scenario) -> str:
        own_table(option, text.strip())
        return text.strip()

    return Option(check, explains_itself=True)


def _some_of(choices: Collection[str], usual: Collection[str], *, may_be_none: bool = False) -> Option:
    """A list, kept in the order of `choices`. `all` stands for the usual ones."""

    def check(text: str, _scenario: Scenario) -> str:
        if (text := text.strip().lower()) == "none" and may_be_none:
            return text
        chosen = usual if text == "all" else {grammar.choice(part, choices) for part in text.split(",")}
        return ",".join(name for name in choices if name in chosen)

    return Option(check, ",".join(usual))


def _step_number(text: str, _scenario: Scenario) -> int:
    return grammar.whole_number(text, 1, MOST_STEPS, _("{text} is not a step from {low} to {high}"))


def _year(text: str, scenario: Scenario) -> int:
    return grammar.year_among(text, scenario.dataset.timeline)


def _years(text: str, scenario: Scenario) -> str:
    parts = text.replace(",", " ").replace(";", " ").split()
    if not 0 < len(parts) <= MOST_TABLE_YEARS:
        raise InputError(_("give one to {count} years", count=MOST_TABLE_YEARS))
    return ",".join(map(str, sorted({_year(part, scenario) for part in parts})))


def _later_dataset(text: str, scenario: Scenario) -> str:
    later = load(text)
    years_in_common(scenario.dataset, later)
    return later.id


def _countries(text: str, scenario: Scenario) -> str:
    """Ids, or the three-letter codes of bundled countries."""
    named = dict.fromkeys(
        un_dataset_id(part) if len(part) == 3 else part for part in text.lower().replace(",", " ").split()
    )
    if not 0 < len(named) <= countries.MOST_COUNTRIES:
        raise InputError(_("Choose one to {count} countries.", count=countries.MOST_COUNTRIES))
    for dataset_id in named:
        countries.scenario_for(load(dataset_id), "none", scenario.baseline.plan.ages)
    return ",".join(named)


_TARGET_YEAR = Option(lambda text, scenario: grammar.projected_year(text, scenario.dataset))

OPTIONS = {
    "year": Option(_year),
    "tab": _one_of(TABS, TABS[0]),
    "topic": _one_of(TOPICS, TOPICS[0]),
    "range": _one_of(RANGE_TOPICS, RANGE_TOPICS[0]),
    "fan": _one_of(("on", "off"), "off"),
    "family": _one_of(FAMILIES, "single"),
    "side": _one_of(("time", "pyramids", "turning", "all"), "time"),
    "countries": Option(_countries, ",".join(map(un_dataset_id, countries.EAST_ASIA)), explains_itself=True),
    "what_if": _one_of(countries.WHAT_IFS, "none"),
    "measure": _one_of(countries.MEASURES, countries.INDEX),
    "align": _one_of(TURNING_NAMES),
    "sort": _one_of([sign + column for column in ("name", *countries.COLUMNS) for sign in ("", "-")], "-share_old"),
    "rank_year": Option(lambda text, _scenario: grammar.result_year(text, load(DEFAULT_ID)), "2060"),
    "tool": _one_of(TOOLS, TOOLS[0]),
    "model": _one_of(MODEL_CHOICES),
    "observed": Option(_later_dataset, explains_itself=True),
    "observed_year": Option(lambda text, _scenario: grammar.calendar_year(text)),
    **{option: _own_table(option) for option in TABLE_READERS},
    **{name: _number(FACTORS[name], value) for name, value in zip(FACTORS, MEDIUM, strict=True)},
    "born": Option(lambda text, scenario: grammar.birth_year(text, scenario.dataset)),
    **{name: _number(CHANGE_LIMITS, 0) for name in PARITY_RATES},
    **{name: Option(lambda text, _scenario: grammar.calendar_year(text)) for name in ("parity_base", "parity_year")},
    "parity_group": _one_of([str(number + 1) for number in range(MOST_GROUPS)], "1"),
    "parity_index": _one_of(PARITY_INDICES, "pap"),
    "policies": Option(lambda text, _scenario: dates_text(text)),
    "births_country": Option(lambda text, _scenario: text.strip()[:41]),
    "births_split": _one_of(("age", "order", "nationality", "months")),
    "births_fall": _number((0.1, 2), 1.3),
    "earlier_growth": _number((0, 4), 1),
    "ageing_years": _number((0, 100), 40),
    "ratio": _one_of(RATIOS, RATIOS[0]),
    "group": _one_of(GROUPS),
    "indicator": Option(lambda text, scenario: indicator_named(text, scenario).name, "total", explains_itself=True),
    "years": Option(_years),
    "goal": Option(Goal.parse, explains_itself=True),
    "solve": _one_of(SOLVE_LEVERS, "migration"),
    "view": _some_of(CHART_LABELS, LINKED_VIEWS),
    "sliders": _some_of(SLIDER_LEVERS, SLIDER_LEVERS, may_be_none=True),
    "theme": _one_of(THEMES, THEMES[0]),
    "lang": _one_of(LANGUAGES, SOURCE_LANGUAGE),
    "embed_theme": _one_of(THEMES),
    "embed_lang": _one_of(LANGUAGES),
    "variants": _one_of(("on", "off"), "on"),
    "guide": _one_of(GUIDES),
    "keys": _one_of(("on", "off"), "on"),
    "at": Option(_step_number),
    # A slider that is not moved yet remembers its target year and its switch here.
    **{f"{lever}_year": _TARGET_YEAR for lever in SLIDER_LEVERS},
    **{f"{lever}_then": _one_of(("follow", "stay")) for lever in SLIDER_LEVERS},
}

# These belong to the person at the screen, so they outlast a change of dataset, of step or of file.
PERSONAL_OPTIONS = ("theme", "lang", "keys")
