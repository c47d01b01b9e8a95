"""Ishii's (2013) tangent vector field (TVF) model: young ages' death rates fall, and old ages' come later."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from popdash.demography.axes import Array, Integers
from popdash.demography.life_table import LifeTable
from popdash.trends.models.death_rates import from_logs, has_deaths
from popdash.trends.models.index_curves import CURVE_PARAMETERS, margin_of_error, mean_curve
from popdash.trends.models.kannisto import AGES, extended_rates
from popdash.trends.models.lee_carter import Components, MortalityForecast, lee_carter
from popdash.trends.models.linear_difference import age_at, fit_shifts, shifted_age

Variant = Literal["medium", "high", "low"]

OPEN_AGE = 110
BASELINE_YEARS, SLOPE_YEARS = 5, 15
BLEND_FROM, BLEND_TO = 40, 70
_LOWEST_OPEN_AGE = 80
_FEWEST_SLOPE_POINTS = 5
_SIDE = {"high": -1, "low": 1}  # a lower index is a longer life

# Limits of plausibility, in years. Record life expectancy has risen by a quarter of a year per year.
_JUDGED_AFTER = 50
_MOST_JUMP = 2.0
_MOST_VARIANT_JUMP = 4.0
_MOST_SHIFT_PER_YEAR = 0.25


@dataclass(frozen=True)
class SexFit:
    """One sex's Lee-Carter and LD parameters, by observed year."""

    components: Components
    f: Array
    g: Array
    held_g: float
    s0: float
    """`S`, the age at which the death rate is 0.5, on the baseline."""
    c: float
    """The change in `S` per unit of `k`."""
    loading: float
    """This sex's `k` per unit of the common index."""

    def past(self, years: Integers, wanted: Integers) -> Array:
        k, f, g = (np.interp(wanted, years, each) for each in (self.components.k, self.f, self.g))
        return _blend(self.components.a, self.components.b, k, f, g)

    def future(self, common_index: Array) -> Array:
        k = self.loading * common_index
        g = np.full_like(k, self.held_g)
        f = (1 - g) * (self.s0 + self.c * k) - self.s0
        return _blend(self.components.a, np.maximum(self.components.b, 0), k, f, g)


@dataclass(frozen=True)
class ShiftingFit:
    years: Integers
    common_index: Array
    """The first component of both sexes' `k`: extended apart, the gap between them would widen for ever."""
    sexes: tuple[SexFit, ...]

    def past(self, wanted: Integers) -> Array:
        """Fitted `rates[year, sex, age]`."""
        return from_logs(np.stack([sex.past(self.years, wanted) for sex in self.sexes], axis=1), OPEN_AGE)

    def future(self, wanted: Integers, variant: Variant = "medium") -> Array:
        """Forecast `rates[year, sex, age]`."""
        index = mean_curve(self.years, self.common_index, wanted)
        if variant != "medium":
            index = index + _SIDE[variant] * margin_of_error(self.years, self.common_index, wanted)
        # The margin keeps widening after the curve has flattened, which would turn the low variant back up.
        index = np.minimum.accumulate(index)
        return from_logs(np.stack([sex.future(index) for sex in self.sexes], axis=1), OPEN_AGE)


def shifting(
    years: Integers,
    age_starts: Integers,
    rates: Array,
    until: int,
    *,
    exposure: Array | None = None,
    variant: Variant = "medium",
) -> MortalityForecast:
    """Fit death `rates[year, sex, group]` and extend them to `until`, by single ages to 110 and over.

    `exposure` is shaped like `rates`. "high" and "low" are the ends of the index's 99% interval, named for
    life expectancy. A fallback is `lee_carter`'s forecast: it keeps the given age groups, and has no variants.
    """
    usable = has_deaths(rates)
    if usable.sum() > CURVE_PARAMETERS and age_starts[-1] >= _LOWEST_OPEN_AGE:
        extended = extended_rates(rates[usable], age_starts, None if exposure is None else exposure[usable])
        fit = fit_shifting(years[usable], np.log(extended))
        if fit is not None and _is_plausible(fit, extended[-1]):
            calendar = np.arange(years[0], until + 1)
            past = calendar <= fit.years[-1]
            modelled = np.concatenate([fit.past(calendar[past]), fit.future(calendar[~past], variant)])
            return MortalityForecast(calendar, np.arange(OPEN_AGE + 1), modelled)
    simpler = lee_carter(years, age_starts, rates, until)
    return replace(simpler, fallback=simpler.fallback or "lee_carter")


def fit_shifting(years: Integers, log_rates: Array) -> ShiftingFit | None:
    """Fit `log_rates[year, sex, age]` at `AGES`; None unless both sexes' rates decline and move to higher ages."""
    in_baseline = years > years[-1] - BASELINE_YEARS
    recent = years > years[-1] - SLOPE_YEARS
    recent[-_FEWEST_SLOPE_POINTS:] = True  # fifteen years hold too few of a table by decades
    by_sex = log_rates.swapaxes(0, 1)
    components = [_components(observed, observed[in_baseline].mean(axis=0)) for observed in by_sex]
    k = np.stack([each.k for each in components], axis=1)
    loadings = np.linalg.svd(k, full_matrices=False)[2][0]
    if not all(each.declines for each in components) or loadings.prod() <= 0:
        return None
    loadings = np.abs(loadings)
    common_index = k @ loadings
    fitted_index = mean_curve(years, common_index, years[recent])
    if fitted_index[0] - fitted_index[-1] < 1e-3:
        return None

    sexes = []
    for observed, own, loading in zip(by_sex, components, loadings, strict=True):
        f, g = fit_shifts(observed, own.a)
        (s0,) = age_at(np.log([0.5]), own.a)
        if not np.isfinite([s0, *f, *g]).all() or (g >= 1).any():
            return None
        # S is read from the fitted shift, since the forecast turns it back into f by the same identity.
        c = np.polyfit(loading * fitted_index, shifted_age(s0, f, g)[recent], 1)[0]
        if c >= 0:
            return None
        sexes.append(SexFit(own, f, g, g[in_baseline].mean(), s0, c, loading))
    return ShiftingFit(years, common_index, tuple(sexes))


def _components(log_rates: Array, baseline: Array) -> Components:
    """Lee-Carter up to the open age. Rates beyond it are extrapolated, so they get no say and only shift."""
    fit = Components.of(log_rates[:, : OPEN_AGE + 1], baseline[: OPEN_AGE + 1])
    return Components(baseline, np.pad(fit.b, (0, len(baseline) - len(fit.b))), fit.k)


def _blend(a: Array, b: Array, k: Array, f: Array, g: Array) -> Array:
    """Log rates `[year, age]`: each point of `a` moves partly down, as in Lee-Carter, and partly along, as in LD."""
    k, f, g, ages = k[:, None], f[:, None], g[:, None], AGES.astype(float)
    weight = np.clip((ages - BLEND_FROM) / np.maximum(shifted_age(BLEND_TO, f, g) - BLEND_FROM, 1), 0, 1)
    # A far shift towards youth could fold the curve over itself.
    moved_ages = np.maximum.accumulate(ages + weight * (shifted_age(ages, f, g) - ages), axis=1)
    moved_levels = a + (1 - weight) * b * k
    curves = [np.interp(ages[: OPEN_AGE + 1], *points) for points in zip(moved_ages, moved_levels, strict=True)]
    return np.reshape(curves, (len(k), OPEN_AGE + 1))


def _is_plausible(fit: ShiftingFit, last_observed: Array) -> bool:
    """Whether the forecast starts near the last life expectancy, and shifts at a believable pace.

    Neither the horizon nor the variant asked for plays a part, so they never change which model is used.
    """
    now, later = mean_curve(fit.years, fit.common_index, fit.years[-1] + np.array([0, _JUDGED_AFTER]))
    if max(sex.c * sex.loading * (later - now) for sex in fit.sexes) > _MOST_SHIFT_PER_YEAR * _JUDGED_AFTER:
        return False
    # A war or famine among the fitted years shows as an interval that is wide from the start.
    starts = [fit.future(fit.years[-1:]), fit.future(fit.years[-1:], "low"), last_observed[None, :, : OPEN_AGE + 1]]
    medium, low, observed = LifeTable.from_death_rates(np.concatenate(starts)).years_lived.sum(axis=-1)
    return bool(np.abs(medium - observed).max() <= _MOST_JUMP and (medium - low).max() <= _MOST_VARIANT_JUMP)
