// The SVG paths of a line trace, as Plotly would draw them.
(() => {
  "use strict";

  const SHAPES = [undefined, "linear", "vh"];
  const FILLS = [undefined, "toself", "tozerox", "tozeroy"];

  /**
   * Unbroken runs of points, in pixels.
   * @type {(trace: Trace, scales: Scales) => Point[][]}
   */
  function runsOf(trace, scales) {
    /** @type {Point[][]} */
    const runs = [[]];
    for (const [index, x] of trace.x.entries()) {
      const [run, y] = [runs[runs.length - 1], trace.y[index]];
      if (x === null || y === null) {
        if (run.length && !trace.connectgaps) runs.push([]);
        continue;
      }
      if (run.length && trace.line?.shape === "vh") run.push([run[run.length - 1][0], scales.y(y)]);
      run.push([scales.x(x), scales.y(y)]);
    }
    return runs.filter((run) => run.length);
  }

  /** @type {(fill: string, points: Point[], scales: Scales) => Point[]} */
  function outlineOf(fill, points, { x, y }) {
    const [first, last] = [points[0], points[points.length - 1]];
    if (fill === "tozerox") return [...points, [x(0), last[1]], [x(0), first[1]]];
    if (fill === "tozeroy") return [...points, [last[0], y(0)], [first[0], y(0)]];
    return points;
  }

  /** @param {Point[]} points */
  function pathOf(points) {
    return `M${points.map(([x, y]) => `${Math.round(100 * x) / 100},${Math.round(100 * y) / 100}`).join("L")}`;
  }

  popdash.paths = {
    // Null for a trace that has no points, or that only Plotly can draw.
    of(trace, scales) {
      if (trace.mode !== "lines" || !SHAPES.includes(trace.line?.shape) || !FILLS.includes(trace.fill)) return null;
      const runs = runsOf(trace, scales);
      if (!runs.length) return null;
      const fill = trace.fill ? `${pathOf(outlineOf(trace.fill, runs.flat(), scales))}Z` : null;
      return { lines: runs.map(pathOf), fill };
    },
  };
})();
