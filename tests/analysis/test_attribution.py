import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from popdash.analysis.attribution import change_by_cause, gap_by_lever
from popdash.scenarios.result import run
from tests.tolerances import ROUNDING, to_rounding

LEVERS = st.lists(
    st.sampled_from(
        [
            "tfr=replacement@2040",
            "e0_add=3",
            "migration=1000@2030",
            "migration_ages=population",
            "pension_age=68@2040",
            "ages=18,60",
            "mortality_shock=50@2030",
        ]
    ),
    unique=True,
)
INDICATORS = st.sampled_from(["total", "support_ratio", "median_age", "pupils", "prospective_old_age_ratio"])


@given(st.sampled_from(["wpp2024-jpn", "singapore-2015"]), LEVERS, INDICATORS)
def test_the_parts_add_up_to_the_gap_and_to_the_change(view_of, dataset, levers, indicator):
    view = view_of("&".join([f"dataset={dataset}&indicator={indicator}", *levers]))
    what_if, baseline = (view.indicator.values(run(each)) for each in (view.scenario, view.scenario.baseline))
    tolerance = 1e-12 * what_if.max()
    np.testing.assert_allclose(
        sum(gap_by_lever(view.scenario, view.indicator).values()), what_if - baseline, rtol=0, atol=tolerance
    )
    np.testing.assert_allclose(
        sum(change_by_cause(view.scenario, view.indicator).values()), what_if - what_if[0], rtol=0, atol=tolerance
    )


def test_two_levers_each_get_their_own_effect_and_half_of_the_joint_one(view_of):
    def total(query):
        return run(view_of(query).scenario).people.structure.total[-1]

    view = view_of("tfr=2&migration=50000")
    parts = gap_by_lever(view.scenario, view.indicator)
    first, second = total("tfr=2") - total(""), total("tfr=2&migration=50000") - total("migration=50000")
    assert parts["fertility"][-1] == to_rounding((first + second) / 2)
    assert not parts["mortality"].any()


def test_with_replacement_frozen_mortality_and_no_migration_all_change_is_momentum(view_of):
    view = view_of("dataset=wpp2024-nga&tfr=replacement&e0=constant&migration=none")
    parts = change_by_cause(view.scenario, view.indicator)
    momentum = parts.pop("momentum")[-1]
    assert momentum > 50e6
    assert np.abs(list(parts.values())).max() < ROUNDING * momentum
