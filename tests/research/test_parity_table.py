from functools import cache

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy.linalg import expm

from popdash.research.parity.intercensal import carried_forward, yearly_shares
from popdash.research.parity.model import ParityTable, change_by_age
from popdash.research.parity.state_chain import moves, occupancy
from tests.tolerances import to_rounding

SINGLE = np.eye(6)[0]
RATES = np.array([0.1, 0.3, 0.2, 0.1, 0.05])


def table_of(*yearly_rates):
    hazards = np.array(yearly_rates)[:, None].repeat(30, axis=1)
    return ParityTable(np.arange(len(hazards)), 20, np.tile(SINGLE, (len(hazards), 1)), hazards)


def generator(hazards):
    return np.diag(hazards, 1) - np.diag([*hazards, 0])


def test_one_year_allows_several_moves():
    expected = [1 / 2, 3 / 8, 3 / 32, 3 / 128, 3 / 512, 1 / 512]
    assert occupancy(SINGLE, np.full((1, 5), 2 / 3))[1] == pytest.approx(expected, abs=1e-15)


def test_constant_rates_give_the_worked_indices():
    expected = {"pnm": (19 / 21) ** 30, "pap": 2.649325, "mpap": 2.787773, "smam": 27.880007, "smac1": 30.607893}
    expected |= {"smam_trapezoid": 28.432265, "smac1_trapezoid": 31.188316}
    found = table_of(RATES).indices
    assert {name: found[name][0] for name in expected} == pytest.approx(expected, abs=5e-7)


def test_the_counterfactuals_halve_marriage_and_births_in_turn():
    effects = table_of(RATES, RATES / 2).effects(0)
    base, marriage, births, both = 2.649325, 1.971773, 1.863989, 1.360124
    expected = [both, births, marriage, both - base, marriage - base, births - base]
    assert [part[1] for part in effects["pap"][:-1]] == pytest.approx(expected, abs=5e-7)
    assert effects["pap"].residual[1] == pytest.approx(both - marriage - births + base, abs=2e-6)
    assert effects["pnm"].later_steps_frozen.tolist() == effects["pnm"].actual.tolist()


def test_a_rate_above_two_is_refused():
    with pytest.raises(ValueError, match="hazard"):
        occupancy(SINGLE, np.full((1, 5), 2.01))


def test_without_marriages_there_are_no_births_and_no_mean_ages():
    before = table_of(RATES)
    after = before.scaled(np.array([0, 1, 1, 1, 1]))
    assert change_by_age(before, after)[1].tolist() == [[-100] * 6]
    assert np.isnan([after.indices[name] for name in ("mpap", "smam", "smac1")]).all()


@given(arrays(float, st.tuples(st.integers(1, 8), st.integers(1, 7)), elements=st.floats(0, 2)))
def test_any_chain_follows_the_papers_matrix_and_accounts_for_every_move(hazards):
    states = hazards.shape[1] + 1
    shares, identity = occupancy(np.full(states, 1 / states), hazards), np.eye(states)
    for age, half in enumerate(generator(each) / 2 for each in hazards):
        assert shares[age + 1] == to_rounding(shares[age] @ (identity + half) @ np.linalg.inv(identity - half))
    assert shares.min() >= 0
    assert shares.sum(axis=1) == to_rounding(1)
    assert moves(shares, hazards).sum() == pytest.approx((shares[-1] - shares[0]) @ np.arange(states), abs=1e-12)


def true_hazards(time, has_trend):
    """By age group from 15-19."""
    births = np.outer([1, 1, 1, 0.8, 0.4, 0.1, 0.01], [0.4, 0.25, 0.1, 0.08])
    hazards = np.column_stack([[0.01, 0.08, 0.18, 0.12, 0.05, 0.02, 0.01], births])
    return hazards * np.exp(-np.array([0.03, 0.01, 0.01, 0.01, 0.01]) * max(time, 0) * has_trend)


@cache
def simulated(has_trend):
    """Equal generations in steps of 0.01 years: shares by age group, those at 20, and events, for years 0 to 10."""

    def steps(time):
        return expm(np.array([generator(each) / 100 for each in true_hazards(time, has_trend)]))

    by_age = [SINGLE]
    for matrix in steps(0).repeat(500, axis=0):
        by_age.append(by_age[-1] @ matrix)
    by_age, shares, at_20 = np.array(by_age), [], []
    for tick in range(-50, 1051):
        younger = by_age[:-1].reshape(7, 500, 6)
        shares.append(np.ones(500) @ younger / 500 + np.diff(by_age[::500], axis=0) / 1000)
        at_20.append(by_age[500].copy())
        by_age[1:] = (younger @ steps((tick + 0.5) / 100)).reshape(-1, 6)
    shares = np.array(shares)
    flows = shares[..., :-1] * [true_hazards(tick / 100, has_trend) for tick in range(-50, 1051)]
    events = np.array([np.trapezoid(flows[start : start + 101], dx=0.01, axis=0) for start in range(0, 1001, 100)])
    return shares[50::100], np.array(at_20[50::100]), events[:, 1:]


@pytest.mark.parametrize(
    ("case", "measured"),
    [
        ("stationary", (2e-6, 0.0003, 0.000005, 0.0008, 0.004)),
        ("trend", (0.06, 0.0005, 0.0042, 0.0053, 0.015)),
        ("uncorrected", (0.56, 0.007, 0.093, 0.096, 0.52)),
        ("averaged radix", (0.073, 0.011, 0.076, 0.066, 0.55)),
    ],
)
def test_known_rates_are_recovered_from_two_censuses(case, measured):
    shares, at_20, events = simulated(case != "stationary")
    radix = np.linspace(*shares[[0, 10], :2].mean(axis=1), 11) if case == "averaged radix" else at_20
    if case == "uncorrected":
        found = carried_forward(shares[0, 1:], events, radix)
    else:
        found = yearly_shares({0: shares[0, 1:], 10: shares[10, 1:]}, events, radix)
    hazards = events / found[..., :-1]
    indices = ParityTable(np.arange(11), 20, radix, hazards.repeat(5, axis=1)).indices

    truth = np.array([true_hazards(year, case != "stationary")[1:] for year in range(11)])
    exact = [at_20]
    for matrices in expm(np.apply_along_axis(generator, -1, truth)).repeat(5, axis=1).swapaxes(0, 1):
        exact.append(np.einsum("yi,yij->yj", exact[-1], matrices))
    single = np.array(exact)[..., 0]
    pnm, pap = single[-1], exact[-1][:, 2:] @ [1, 2, 3, 4]
    assert pap[0] == pytest.approx(1.935736, abs=5e-7)
    smam = (19 + single[:-1].sum(axis=0) - 50 * pnm) / (1 - pnm)
    wanted = {"pnm": pnm, "pap": pap, "mpap": pap / (1 - pnm), "smam": smam}
    errors = [np.abs(hazards / truth - 1).max(), *(np.abs(indices[name] - wanted[name]).max() for name in wanted)]
    assert (np.array(errors) <= 1.5 * np.array(measured)).all(), errors
