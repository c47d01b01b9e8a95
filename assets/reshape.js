// Moves the lines of a chart that Plotly has drawn, by rewriting their SVG paths.
// Plotly's own quickest redraw checks every attribute again, which takes twenty times as long.
// tests/browser/test_sliders.py proves that both give the same picture.
(function (popdash) {
  "use strict";

  const ESCAPED = { lt: "<", gt: ">", amp: "&" };
  popdash.unescaped = (text) => text.replace(/&(lt|gt|amp);/g, (_, name) => ESCAPED[name]);

  function axisOf(plot, trace, letter) {
    return plot._fullLayout[`${letter}axis${(trace[`${letter}axis`] ?? "").slice(1)}`];
  }

  // Unbroken runs of points, in pixels.
  function runsOf(trace, x, y) {
    const runs = [[]];
    trace.x.forEach((_, index) => {
      const run = runs.at(-1);
      if (trace.x[index] === null || trace.y[index] === null) {
        if (run.length && !trace.connectgaps) runs.push([]);
        return;
      }
      const point = [x.l2p(trace.x[index]), y.l2p(trace.y[index])];
      if (run.length && trace.line?.shape === "vh") run.push([run.at(-1)[0], point[1]]);
      run.push(point);
    });
    return runs.filter((run) => run.length);
  }

  function outlineOf(trace, points, x, y) {
    const [first, last] = [points[0], points.at(-1)];
    if (trace.fill === "tozerox") return [...points, [x.l2p(0), last[1]], [x.l2p(0), first[1]]];
    if (trace.fill === "tozeroy") return [...points, [last[0], y.l2p(0)], [first[0], y.l2p(0)]];
    return points;
  }

  const pathOf = (points) => `M${points.map(([x, y]) => `${Math.round(100 * x) / 100},${Math.round(100 * y) / 100}`).join("L")}`;

  // Returns false where the drawing does not have the expected parts, so that Plotly must redraw it.
  popdash.reshape = function (plot, trace) {
    const group = plot.querySelector(`.scatterlayer .trace${trace.uid}`);
    if (!group) return false;
    const [x, y] = [axisOf(plot, trace, "x"), axisOf(plot, trace, "y")];
    if (trace.mode === "text") {
      const labels = group.querySelectorAll("text");
      labels.forEach((label, index) => {
        label.setAttribute("y", y.l2p(trace.y[index]));
        label.textContent = popdash.unescaped(trace.text[index]);
      });
      return labels.length === trace.y.length;
    }
    const runs = runsOf(trace, x, y);
    const lines = group.querySelectorAll(".js-line");
    if (trace.mode !== "lines" || !runs.length || lines.length !== runs.length) return false;
    lines.forEach((line, index) => line.setAttribute("d", pathOf(runs[index])));
    group.querySelector(".js-fill")?.setAttribute("d", `${pathOf(outlineOf(trace, runs.flat(), x, y))}Z`);
    return true;
  };
})((window.popdash ??= {}));
