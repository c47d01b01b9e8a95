"""`ln m = a[x] + b[x] * k[t]` for each sex (Lee and Carter 1992; Suga 2015, 2.3)."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from popdash.demography.axes import Array, Integers
from popdash.trends.models.death_rates import OLDEST_AGES_FROM, from_logs, has_deaths, positive_rates
from popdash.trends.models.index_curves import exponential_curve
from popdash.trends.models.limits import TooLittleHistory

YEARS_NEEDED = 2
_ROUNDING = 1e-9


@dataclass(frozen=True)
class MortalityForecast:
    years: Integers
    """Every calendar year from the first observed one."""
    age_starts: Integers
    """The last group is open."""
    rates: Array
    """`[year, sex, group]`: the fit up to the last observed year, the forecast after."""
    fallback: str = ""
    """What stood in for the whole model: "random_walk", "lee_carter", or "constant" where neither sex declines."""
    fallback_by_sex: tuple[str, ...] = ("", "")
    """Lee-Carter falls back for each sex by itself: to "random_walk" or "constant"."""


@dataclass(frozen=True)
class Components:
    """One sex's `a[group]`, `b[group]`, which adds up to 1, and `k[year]`."""

    a: Array
    b: Array
    k: Array

    @classmethod
    def of(cls, log_rates: Array, a: Array) -> "Components":
        """The first singular component of `log_rates[year, group] - a`."""
        by_year, sizes, by_age = np.linalg.svd(log_rates - a, full_matrices=False)
        total = by_age[0].sum()
        if abs(total) > np.abs(by_age[0]).sum() / 2:
            return cls(a, by_age[0] / total, by_year[:, 0] * sizes[0] * total)
        # Rises cancel falls: the component is a small population's noise, not a level of mortality.
        # Lee and Carter's approximation, which sums over ages and regresses on that, still finds the level.
        k = (log_rates - a).sum(axis=1)
        return cls(a, k @ (log_rates - a) / max(k @ k, _ROUNDING), k)

    @property
    def declines(self) -> bool:
        return bool(self.k[-1] < self.k[0] - _ROUNDING)

    def log_rates(self, k: Array) -> Array:
        return self.a + k[:, None] * self.b

    def lasting_b(self, age_starts: Integers) -> Array:
        """`b` as it can go on for centuries: no rate rises, and noise cannot make the very oldest immortal."""
        b, oldest = np.maximum(self.b, 0), age_starts >= OLDEST_AGES_FROM
        b[oldest] = np.minimum.accumulate(b[oldest])
        return b


def lee_carter(
    years: Integers,
    age_starts: Integers,
    rates: Array,
    until: int,
    *,
    index: Literal["random_walk", "exponential"] = "random_walk",
    from_last_observed: bool = True,
) -> MortalityForecast:
    """Fit death `rates[year, sex, group]` and extend them to `until`, from the last observed or fitted rates."""
    usable = has_deaths(rates)
    if usable.sum() < YEARS_NEEDED:
        raise TooLittleHistory(YEARS_NEEDED)
    calendar = np.arange(years[0], until + 1)
    years, log_rates = years[usable], np.log(positive_rates(rates[usable], age_starts))
    past, onward = calendar[calendar <= years[-1]], np.arange(years[-1], max(until, years[-1] + 1) + 1)

    by_sex, fallbacks = [], []
    for observed in log_rates.swapaxes(0, 1):
        fit = Components.of(observed, observed.mean(axis=0))
        k, fallback = _extended_index(fit, years, onward, index)
        start = observed[-1] if from_last_observed else fit.log_rates(k[:1])[0]
        forecast = start + (k[1:, None] - k[0]) * fit.lasting_b(age_starts)
        by_sex.append(np.concatenate([fit.log_rates(np.interp(past, years, fit.k)), forecast])[: len(calendar)])
        fallbacks.append(fallback)
    mildest = next(each for each in ("", "random_walk", "constant") if each in fallbacks)
    modelled = from_logs(np.stack(by_sex, axis=1), age_starts[-1])
    return MortalityForecast(calendar, age_starts, modelled, mildest, tuple(fallbacks))


def _extended_index(fit: Components, years: Integers, onward: Integers, index: str) -> tuple[Array, str]:
    """`k` from the last observed year `onward`, and the fallback that it took."""
    if not fit.declines:
        return np.full(len(onward), fit.k[-1]), "constant"
    if index == "exponential" and (curve := exponential_curve(years, fit.k, onward)) is not None:
        return curve, ""
    drift = (fit.k[-1] - fit.k[0]) / (years[-1] - years[0])
    return fit.k[-1] + drift * (onward - years[-1]), "" if index == "random_walk" else "random_walk"
