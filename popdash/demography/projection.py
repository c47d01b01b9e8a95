"""The cohort-component projection: two sexes, a time step as long as an age group is wide, last group open."""

from dataclasses import dataclass, fields, replace

import numpy as np

from popdash.demography.axes import FEMALE, Array, Integers, by_sex

BALANCE_TOLERANCE = 1e-9


@dataclass(frozen=True)
class RateMigration:
    """Migration in proportion to each cohort: `rates[..., step, sex, age]`, scaled to `total[..., step]`."""

    rates: Array
    total: Array


@dataclass(frozen=True)
class Assumptions:
    """What happens in each step. Ages are those at the step's end; batch axes broadcast."""

    width: int
    fertility: Array
    """`[..., step, age]`, births per woman per year."""
    girl_share: Array
    """`[..., step]`, of all births."""
    survival: Array
    """`[..., step, sex, age]`, as described in `life_table`."""
    migrants: Array
    """`[..., step, sex, age]`, net migrants alive at the step's end."""
    rate_migration: RateMigration | None = None
    """On top of `migrants`."""

    @property
    def steps(self) -> int:
        return self.survival.shape[-3]

    @property
    def net_migration(self) -> Array:
        """`[..., step]`, as assumed: the projection cuts emigration where too few people are present."""
        counted = self.migrants.sum(axis=(-2, -1))
        return counted if self.rate_migration is None else counted + self.rate_migration.total

    @property
    def batch_shape(self) -> tuple[int, ...]:
        by_rate = self.rate_migration
        return np.broadcast_shapes(
            self.fertility.shape[:-2],
            self.girl_share.shape[:-1],
            self.survival.shape[:-3],
            self.migrants.shape[:-3],
            *(() if by_rate is None else (by_rate.rates.shape[:-3], by_rate.total.shape[:-1])),
        )

    def during(self, steps: slice | Integers) -> "Assumptions":
        """Some of the steps. Repeating an index holds that step's assumptions."""
        by_rate = self.rate_migration
        return replace(
            self,
            fertility=self.fertility[..., steps, :],
            girl_share=self.girl_share[..., steps],
            survival=self.survival[..., steps, :, :],
            migrants=self.migrants[..., steps, :, :],
            rate_migration=by_rate and RateMigration(by_rate.rates[..., steps, :, :], by_rate.total[..., steps]),
        )


@dataclass(frozen=True)
class Projection:
    """`population[..., time, sex, age]` from the base on, and the flows `[..., step]` between those times."""

    population: Array
    births: Array
    deaths: Array
    net_migration: Array
    shortfall: Array
    """Net migration as it happened less as assumed: above zero where more were to leave than were present."""

    def __post_init__(self) -> None:
        total = self.population.sum(axis=(-2, -1))
        error = np.diff(total) - (self.births - self.deaths + self.net_migration)
        scale = np.maximum(total[..., 1:], total[..., :-1]) + 1
        if not np.all(np.abs(error) <= BALANCE_TOLERANCE * scale):
            raise ArithmeticError("The projection does not balance.")
        for column in fields(self):
            getattr(self, column.name).flags.writeable = False  # results are shared through caches


def project(base: Array, assumptions: Assumptions, moving: Array | None = None) -> Projection:
    """Carry `base[..., sex, age]` through every step, for all members of the batch in one pass.

    `moving[..., step, sex, age]` is further net migration, as a share of each cohort's survivors.
    """
    batch, steps = assumptions.batch_shape, assumptions.steps
    by_rate = assumptions.rate_migration
    # Births come from the mean of the women at both ends of the step.
    births_per_woman = assumptions.fertility * (assumptions.width / 2)
    sex_shares = by_sex(assumptions.girl_share)

    # Time comes first while stepping, so that each step works on one block of memory.
    population = np.empty((steps + 1, *batch, *base.shape[-2:]))
    population[0] = base
    births, deaths, net_migration = np.empty((3, steps, *batch))
    cohorts = np.empty_like(population[0])
    for step in range(steps):
        opening = population[step]
        fertility, sex_share = births_per_woman[..., step, :], sex_shares[..., step, :]
        survival, migrants = assumptions.survival[..., step, :, :], assumptions.migrants[..., step, :, :]

        _grow_older(opening, out=cohorts)
        survivors = cohorts * survival
        rates = None
        if by_rate is not None:
            rates = by_rate.rates[..., step, :, :]
            mothers = (opening + survivors + migrants)[..., FEMALE, :]
            scale = scale_to_total(
                by_rate.total[..., step],
                from_cohorts=(rates * cohorts).sum(axis=(-2, -1)),
                per_birth=np.vecdot(rates[..., 0], sex_share),
                births=np.vecdot(fertility, mothers),
                births_to_migrants=np.vecdot(fertility, (rates * cohorts)[..., FEMALE, :]),
            )
            rates = rates * scale[..., None, None]
            migrants = migrants + rates * cohorts
        if moving is not None:
            migrants = migrants + moving[..., step, :, :] * survivors

        women = np.maximum(survivors[..., FEMALE, :] + migrants[..., FEMALE, :], 0)
        births[step] = np.vecdot(fertility, opening[..., FEMALE, :] + women)
        cohorts[..., 0] = newborn = births[step][..., None] * sex_share
        survivors[..., 0] = newborn * survival[..., 0]
        if rates is not None:
            migrants[..., 0] += rates[..., 0] * newborn
        if moving is not None:
            migrants[..., 0] += moving[..., step, :, 0] * survivors[..., 0]

        moved = np.maximum(migrants, -survivors)
        np.add(survivors, moved, out=population[step + 1])
        deaths[step] = (cohorts - survivors).sum(axis=(-2, -1))
        net_migration[step] = moved.sum(axis=(-2, -1))

    births, deaths, net_migration = (np.moveaxis(flow, 0, -1) for flow in (births, deaths, net_migration))
    shortfall = net_migration - assumptions.net_migration
    return Projection(np.moveaxis(population, 0, -3), births, deaths, net_migration, shortfall)


def cohorts_by_closing_age(opening: Array, newborn: Array) -> Array:
    """Everyone who takes part in a step, `[..., sex, age]` by age at its end, before deaths and migration."""
    cohorts = np.empty_like(opening)
    _grow_older(opening, out=cohorts)
    cohorts[..., 0] = newborn
    return cohorts


def _grow_older(opening: Array, out: Array) -> None:
    out[..., 0] = 0
    out[..., 1:] = opening[..., :-1]
    out[..., -1] += opening[..., -1]


def scale_to_total(
    total: Array, *, from_cohorts: Array, per_birth: Array, births: Array, births_to_migrants: Array
) -> Array:
    """The factor z on migration rates that gives `total` net migrants.

    Migrants bear children and newborns migrate, so z solves the quadratic
    `z * (from_cohorts + per_birth * (births + z * births_to_migrants)) = total`.
    Without a real root, z is where the parabola comes closest.
    """
    a, b = per_birth * births_to_migrants, from_cohorts + per_birth * births
    discriminant = b * b + 4 * a * total
    # This form of the root has no cancellation, and stays valid as `a` goes to zero.
    denominator = b + np.copysign(np.sqrt(np.maximum(discriminant, 0)), b)
    root = 2 * total / np.where(denominator == 0, np.inf, denominator)
    return np.where(discriminant >= 0, root, -b / np.where(a == 0, np.inf, 2 * a))
