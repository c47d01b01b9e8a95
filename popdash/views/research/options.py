"""The options of the research tools. They are part of the table in `views/options.py`."""

from popdash.analysis.outcome import years_in_common
from popdash.analysis.parity import CHANGE_LIMITS
from popdash.datasets.catalogue import load
from popdash.errors import InputError, is_one_line
from popdash.language import _
from popdash.readers.parity import MOST_GROUPS
from popdash.scenarios import grammar
from popdash.scenarios.scenario import Scenario
from popdash.trends.catalogue import MODEL_CHOICES
from popdash.views.option_kinds import Option, number_in, one_of
from popdash.views.research.cohort_variants import FACTORS, MEDIUM
from popdash.views.research.own_tables import TABLE_READERS, own_table
from popdash.views.research.parity_indices import PARITY_INDICES, PARITY_RATES
from popdash.views.research.policy_dates import dates_text

TOOLS = ("trends", "outcome", "build_tfr", "parity", "nowcast", "ageing")


def _own_table(option: str) -> Option:
    def check(text: str, _scenario: Scenario) -> str:
        own_table(option, text.strip())
        return text.strip()

    return Option(check, explains_itself=True)


def _later_dataset(text: str, scenario: Scenario) -> str:
    later = load(text)
    years_in_common(scenario.dataset, later)
    return later.id


_CALENDAR_YEAR = Option(lambda text, _scenario: grammar.calendar_year(text))
LONGEST_COUNTRY = 40


def _country(text: str, _scenario: Scenario) -> str:
    if not (len(text := text.strip()) <= LONGEST_COUNTRY and is_one_line(text)):
        raise InputError(_("it is not the name of a country"))
    return text


RESEARCH_OPTIONS = {
    "tool": one_of(TOOLS, TOOLS[0]),
    "model": one_of(MODEL_CHOICES),
    "observed": Option(_later_dataset, explains_itself=True),
    "observed_year": _CALENDAR_YEAR,
    **{option: _own_table(option) for option in TABLE_READERS},
    **{name: number_in(FACTORS[name], value) for name, value in zip(FACTORS, MEDIUM, strict=True)},
    "born": Option(lambda text, scenario: grammar.birth_year(text, scenario.dataset)),
    **{name: number_in(CHANGE_LIMITS, 0) for name in PARITY_RATES},
    "parity_base": _CALENDAR_YEAR,
    "parity_year": _CALENDAR_YEAR,
    "parity_group": one_of([str(number + 1) for number in range(MOST_GROUPS)], "1"),
    "parity_index": one_of(PARITY_INDICES, "pap"),
    "policies": Option(lambda text, _scenario: dates_text(text)),
    "births_country": Option(_country),
    "births_split": one_of(("age", "order", "nationality", "months")),
    "births_fall": number_in((0.1, 2), 1.3),
    "earlier_growth": number_in((0, 4), 1),
    "ageing_years": number_in((0, 100), 40),
}
