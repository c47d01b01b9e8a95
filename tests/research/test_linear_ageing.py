import numpy as np
import pytest
from scipy.integrate import quad

from popdash import linear_ageing
from tests.tolerances import to_rounding


@pytest.mark.parametrize(("c", "years", "ratio"), [(-0.5, 39.29, 0.6176), (0, 41.67, 0.5625), (0.5, 45.16, 0.4973)])
def test_a_faster_fall_gives_a_longer_and_deeper_bonus(c, years, ratio):
    model = linear_ageing(c=c, r0=0.01)
    assert (round(model.bonus_ends, 2), round(model.lowest_dependency, 4)) == (years, ratio)


@pytest.mark.parametrize(("r0", "c", "years"), [(0.01, 0, 33.33), (0.01, 0.5, 24.40), (0.02, 0, 43.43), (0, 0, 0)])
def test_earlier_growth_delays_the_decline(r0, c, years):
    assert round(linear_ageing(c=c, r0=r0).decline_starts, 2) == years


@pytest.mark.parametrize("c", [-0.9, -0.5, 0, 0.3, 1])
@pytest.mark.parametrize("part_of_validity", [0, 0.1, 0.4, 0.7, 0.999])
def test_the_closed_forms_are_integrals_of_the_papers_profile(c, part_of_validity):
    model = linear_ageing(c=c, r0=0.02)
    t = part_of_validity * model.valid_for

    def profile(age):
        return (1 + 0.02 * t) * (100 - (1 + c) * t + c * age if age < t else 100 - age)

    def people(first, last):
        return quad(profile, first, last, points=[np.clip(t, first, last)])[0]

    assert model.profile(30.0, t) == to_rounding(profile(30))
    assert model.total(t) == to_rounding(people(0, 100))
    assert model.old_share(t) == to_rounding(people(65, 100) / people(0, 100))
    assert model.dependency(t) == to_rounding((people(0, 15) + people(65, 100)) / people(15, 65))
    assert people(0, float(model.median_age(t))) == to_rounding(people(0, 100) / 2)


@pytest.mark.parametrize("c", [-0.5, 0, 0.9])
def test_the_turning_points_are_the_extremes_of_the_curves(c):
    model, years = linear_ageing(c=c, r0=0.01), np.arange(0, 100, 0.01)
    assert model.bonus_ends == pytest.approx(years[np.nanargmin(model.dependency(years))], abs=0.005)  # half a step
    assert model.decline_starts == pytest.approx(years[np.nanargmax(model.total(years))], abs=0.005)  # half a step


def test_nothing_is_said_beyond_the_models_validity():
    model = linear_ageing(c=1, r0=0.01)
    assert (model.valid_for, model.bonus_ends) == (50, None)
    assert np.isnan(model.median_age(51))
    assert linear_ageing(c=-0.9, r0=0.04).decline_starts is None
    with pytest.raises(ValueError, match="r0 must be"):
        linear_ageing(c=0, r0=1)
