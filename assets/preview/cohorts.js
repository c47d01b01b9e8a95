// The cohort step of popdash/demography/step.py, for one population. A row holds the men by age, and then the women.
(() => {
  "use strict";

  /**
   * The factor on migration rates that gives the `total`: `scale_to_total` in step.py.
   * @type {(total: number, a: number, b: number) => number}
   */
  function rootOf(total, a, b) {
    const discriminant = b * b + 4 * a * total;
    if (discriminant < 0) return -b / (2 * a);
    const denominator = b + (b < 0 ? -1 : 1) * Math.sqrt(discriminant);
    return denominator ? (2 * total) / denominator : 0;
  }

  /** @type {(opening: Row, cohorts: Row, assumed: StepAssumptions) => number} */
  function scaleOfRates(opening, cohorts, { fertility, survival, migrants, rates, rateTotal, girlShare }) {
    if (!rateTotal) return 0;
    const women = fertility.length;
    let [fromCohorts, births, birthsToMigrants] = [0, 0, 0];
    for (let cell = 0; cell < cohorts.length; cell++) {
      fromCohorts += rates[cell] * cohorts[cell];
      if (cell < women) continue;
      births += (fertility[cell - women] * (opening[cell] + cohorts[cell] * survival[cell] + migrants[cell])) / 2;
      birthsToMigrants += (fertility[cell - women] * rates[cell] * cohorts[cell]) / 2;
    }
    const perBirth = rates[0] * (1 - girlShare) + rates[women] * girlShare;
    return rootOf(rateTotal, perBirth * birthsToMigrants, fromCohorts + perBirth * births);
  }

  /** @type {(opening: Row, assumed: StepAssumptions) => Step} */
  function advance(opening, assumed) {
    const { fertility, survival, migrants, rates, girlShare } = assumed;
    const women = fertility.length;
    const cohorts = new Float64Array(opening.length);
    for (const first of [0, women]) {
      cohorts.set(opening.subarray(first, first + women - 1), first + 1);
      cohorts[first + women - 1] += opening[first + women - 1];
    }
    const scale = scaleOfRates(opening, cohorts, assumed);

    // Births come from the mean of the women at both ends of the step.
    let births = 0;
    for (let cell = women; cell < cohorts.length; cell++) {
      const closing = cohorts[cell] * (survival[cell] + scale * rates[cell]) + migrants[cell];
      births += (fertility[cell - women] * (opening[cell] + Math.max(closing, 0))) / 2;
    }
    [cohorts[0], cohorts[women]] = [births * (1 - girlShare), births * girlShare];

    let [deaths, migration, shortfall] = [0, 0, 0];
    for (let cell = 0; cell < cohorts.length; cell++) {
      const survivors = cohorts[cell] * survival[cell];
      const wanted = migrants[cell] + scale * rates[cell] * cohorts[cell];
      const moved = Math.max(wanted, -survivors);
      deaths += cohorts[cell] - survivors;
      migration += moved;
      shortfall += moved - wanted;
      cohorts[cell] = survivors + moved;
    }
    return { people: cohorts, births, deaths, migration, shortfall };
  }

  popdash.cohorts = {
    // The first entry is the base year, which has no flows.
    project({ base, width, girlShares }, arrays) {
      /** @type {Step[]} */
      const steps = [{ people: Float64Array.from(base), births: NaN, deaths: NaN, migration: NaN, shortfall: 0 }];
      for (const [step, girlShare] of girlShares.entries()) {
        /** @param {Row} values */
        const during = (values) => {
          const cells = values.length / girlShares.length;
          return values.subarray(step * cells, (step + 1) * cells);
        };
        const assumed = {
          fertility: during(arrays.fertility).map((rate) => rate * width),
          survival: during(arrays.survival),
          migrants: during(arrays.migrants),
          rates: during(arrays.rates),
          rateTotal: arrays.rateTotals[step],
          girlShare,
        };
        steps.push(advance(steps[step].people, assumed));
      }
      return steps;
    },
  };
})();
