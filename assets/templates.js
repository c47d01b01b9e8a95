// Reads the server's chart templates, whose markers popdash/charts/figure.py writes.
(() => {
  "use strict";

  /** @type {Popdash["templates"]["fill"]} */
  function fill(node, values, yearIndex) {
    if (node === null || typeof node !== "object") return node;
    if (Array.isArray(node)) return node.map((item) => fill(item, values, yearIndex));
    if ("live" in node) return fill(values.live[node.live], values, yearIndex);
    if ("held" in node) return fill(values.held[node.held], values, yearIndex);
    if ("yearly" in node) return typeof node.yearly === "function" ? node.yearly(yearIndex) : rowsOf(node)[yearIndex];
    return Object.fromEntries(Object.entries(node).map(([key, value]) => [key, fill(value, values, yearIndex)]));
  }

  /**
   * Differences are summed in place, once: along the row, and then down the diagonal.
   * @param {{ yearly: number[][], isDifferenced?: boolean }} node
   */
  function rowsOf(node) {
    const rows = node.yearly;
    for (let year = 0; node.isDifferenced && year < rows.length; year++) {
      for (let column = 0, sum = 0; column < rows[year].length; column++) {
        sum += rows[year][column];
        rows[year][column] = year && column ? sum + rows[year - 1][column - 1] : sum;
      }
    }
    node.isDifferenced = false;
    return rows;
  }

  popdash.templates = {
    // Gives fresh objects, which Plotly may keep.
    fill,

    // The attributes of a trace that a slider or the year cursor changes, if it has any.
    changingIn(trace) {
      const changing = Object.entries(trace).filter(
        ([, value]) => value?.live !== undefined || value?.yearly !== undefined,
      );
      return changing.length ? Object.fromEntries(changing) : null;
    },

    // The places in `live` for which a hurried reply has only a stand-in.
    lateIn: (template) => template.data.flatMap(Object.values).flatMap((value) => (value?.isLate ? [value.live] : [])),
  };
})();
