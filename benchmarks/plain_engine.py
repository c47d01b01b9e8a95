"""The engine's steps in plain Python: lists, the same Newton iteration, no repeated work."""

import math

Row = list[float]
BySex = list[Row]


def meet_life_expectancy(survival: Row, pattern: Row, target: float) -> Row:
    hazard = [max(-math.log(ratio), 1e-12) for ratio in survival]
    k = 0.0
    while True:
        moved, alive, expectancy, relief, slope = [], 1.0, 0.0, 0.0, 0.0
        for age, (rate, weight) in enumerate(zip(hazard, pattern, strict=True)):
            rate *= math.exp(-k * weight)
            ratio = math.exp(-rate)
            stays = 1 / (1 - ratio) if age == len(hazard) - 1 else 1
            alive *= ratio
            relief += rate * weight * stays
            expectancy += alive * stays
            slope += alive * stays * relief
            moved.append(ratio)
        if abs(target - expectancy) < 1e-4:
            return moved
        k += max(-1, min(1, (target - expectancy) / slope))


def life_expectancy(survival: Row) -> float:
    alive, total = 1.0, 0.0
    for ratio in survival[:-1]:
        alive *= ratio
        total += alive
    return total + alive * survival[-1] / (1 - survival[-1])


def step(population: BySex, fertility: Row, girl_share: float, survival: BySex, migrants: BySex) -> BySex:
    closing = []
    for people, ratios, moving in zip(population, survival, migrants, strict=True):
        cohorts = [0.0, *people[:-2], people[-2] + people[-1]]
        closing.append([max(size * ratio + net, 0) for size, ratio, net in zip(cohorts, ratios, moving, strict=True)])
    women = zip(fertility, population[1], closing[1], strict=True)
    births = sum(rate * (before + after) / 2 for rate, before, after in women)
    for sex, share in enumerate((1 - girl_share, girl_share)):
        closing[sex][0] = max(births * share * survival[sex][0] + migrants[sex][0], 0)
    return closing


def project(
    base: BySex,
    baseline: list[tuple[Row, float, BySex, BySex]],
    pattern: BySex,
    profile: Row,
    *,
    tfr: float,
    e0_add: float,
    migration: float,
) -> Row:
    """The total after each step."""
    population, totals = base, []
    for fertility, girl_share, survival, migrants in baseline:
        factor = tfr / sum(fertility)
        extra = (migration - sum(map(sum, migrants))) / 2
        population = step(
            population,
            [rate * factor for rate in fertility],
            girl_share,
            [
                meet_life_expectancy(row, weights, life_expectancy(row) + e0_add)
                for row, weights in zip(survival, pattern, strict=True)
            ],
            [[net + extra * share for net, share in zip(row, profile, strict=True)] for row in migrants],
        )
        totals.append(sum(map(sum, population)))
    return totals
