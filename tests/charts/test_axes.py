import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from popdash.charts.axes import Scale


def test_an_axis_moves_only_for_a_scenario_that_would_leave_it():
    baseline = [np.array([10.0, 100])]
    assert Scale.fitting(baseline, [np.array([5.0, 110])]) == Scale.fitting(baseline)
    assert Scale.fitting(baseline, [np.array([300.0, np.nan])]).high > 300


@given(st.lists(st.floats(0, 100), min_size=2, max_size=6))
def test_labels_keep_their_order_and_a_line_apart(heights):
    placed = np.array(Scale(0, 100).spread(heights, lines=10))[np.argsort(heights, kind="stable")]
    assert np.diff(placed).min() >= 10 - 1e-9
    assert 0 <= placed[0] < placed[-1] <= 100
