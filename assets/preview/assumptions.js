// The assumptions at any position of the sliders, from those at the stops of popdash/web/preview/stops.py.
(() => {
  "use strict";

  /** @type {WeakMap<Packed, Row>} */
  const unpacked = new WeakMap();

  /**
   * It is empty where every value is zero.
   * @param {Packed} packed
   */
  function valuesOf(packed) {
    let values = unpacked.get(packed);
    if (values) return values;
    const { unit, cells, changes } = packed;
    values = new Float64Array(changes.length);
    for (let at = 0, sum = 0; at < changes.length; at++) {
      sum = (at % cells ? sum : 0) + changes[at];
      values[at] = sum * unit + (at < cells ? 0 : values[at - cells]);
    }
    unpacked.set(packed, values);
    return values;
  }

  /**
   * The baseline with so much of each change. Death rates travel as log hazards, which a slider moves smoothly.
   * @type {(kit: Kit, changes: Record<string, Packed>[], weights: number[]) => Arrays}
   */
  function mixed({ baseline, girlShares }, changes, weights) {
    /** @type {Arrays} */
    const arrays = {};
    for (const name in changes[0]) {
      const sum = new Float64Array(baseline[name].cells * girlShares.length);
      sum.set(valuesOf(baseline[name]));
      for (const [stop, weight] of weights.entries()) {
        const values = valuesOf(changes[stop][name]);
        for (let at = 0; at < values.length; at++) sum[at] += weight * values[at];
      }
      if (name === "logHazards") arrays.survival = sum.map((value) => Math.exp(-Math.exp(value)));
      else arrays[name] = sum;
    }
    return arrays;
  }

  popdash.assumptions = {
    ofBaseline: (kit) => mixed(kit, [kit.baseline], []),
    atStart: (kit) => mixed(kit, [kit.start], [1]),

    at(kit, slider, position) {
      const special = slider.special.find((each) => Math.abs(each.position - position) < 1e-9);
      // Lagrange's polynomial through the stops.
      const weights = slider.stops.map((stop, _at, stops) =>
        stops.reduce((weight, other) => (other === stop ? weight : (weight * (position - other)) / (stop - other)), 1),
      );
      return {
        ...(special ?? slider.anywhere),
        position,
        lastValue: weights.reduce((sum, weight, stop) => sum + weight * slider.lastValues[stop], 0),
        arrays: special ? mixed(kit, [special.assumptions], [1]) : mixed(kit, slider.assumptions, weights),
      };
    },
  };
})();
