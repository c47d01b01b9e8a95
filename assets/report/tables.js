// A chart's numbers as a table, read from the lines that are drawn.
(() => {
  "use strict";

  const { unescaped } = popdash.shared;

  /** @param {number | null | undefined} value */
  function written(value) {
    const digits = Math.abs(value ?? 0) < 1000 ? 2 : 0;
    return value?.toLocaleString(document.documentElement.lang, { maximumFractionDigits: digits }) ?? "";
  }

  popdash.tables = {
    of({ data = [], dataset }, words) {
      const isPyramid = dataset.chart === "pyramid";
      /** @type {Map<string, Map<string, number>>} */
      const columns = new Map();
      for (const { name, x, y, text, customdata, hoverinfo } of data) {
        if (!name || hoverinfo === "skip") continue;
        const column = columns.get(name) ?? new Map();
        const [keys, values] = isPyramid ? [text, x] : [x, customdata ?? y];
        for (const [at, key] of keys.entries()) if (values[at] !== null) column.set(String(key), values[at]);
        columns.set(name, column);
      }
      const keys = [...new Set([...columns.values()].flatMap((column) => [...column.keys()]))];
      keys.sort((first, second) => parseInt(first, 10) - parseInt(second, 10));
      return {
        header: [isPyramid ? words.age : words.year, ...[...columns.keys()].map(unescaped)],
        rows: keys.map((key) => [key, ...[...columns.values()].map((column) => written(column.get(key)))]),
      };
    },
  };
})();
