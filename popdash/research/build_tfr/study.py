"""The cohort TFR that a view's four factors build, and the scenario that uses it."""

from popdash.links.view import View
from popdash.research.build_tfr.model import cohort_tfr
from popdash.research.build_tfr.reader import FACTORS, Variants, japans_variants, read_variants
from popdash.research.own_tables import own_table
from popdash.scenarios.scenario import Scenario
from popdash.scenarios.settings import Point

USUAL_AGE_AT_BASE = 15


def factors(view: View) -> tuple[float, ...]:
    return tuple(map(view.number, FACTORS))


def tfr_of(never_married_percent: float, births: float, decline: float, divorce: float) -> float:
    return cohort_tfr(
        never_married=never_married_percent / 100, births_per_couple=births, decline=decline, divorce=divorce
    )


def variants(view: View) -> Variants:
    return own_table(read_variants, view["cohort_table"]) if view["cohort_table"] else japans_variants()


def born(view: View) -> int:
    """The first generation that has the whole change."""
    return int(view["born"] or view.dataset.base_year - USUAL_AGE_AT_BASE)


def with_built_tfr(view: View) -> Scenario:
    return view.scenario.replacing("cohort_tfr", Point(round(tfr_of(*factors(view)), 3), born(view)))
