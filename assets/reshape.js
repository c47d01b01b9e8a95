// Moves the lines of a chart that Plotly has drawn, by rewriting their SVG paths.
// Plotly's own quickest redraw checks every attribute again, which takes twenty times as long.
// No other script relies on Plotly's markup or internals. Where they are not as expected, Plotly redraws the chart.
// tests/browser/test_redraw.py proves that both give the same picture.
(() => {
  "use strict";

  const ROUNDING_PX = 0.02; // Plotly and paths.js both round to a hundredth

  /** @typedef {{ element: Element, attributes: Record<string, string | number>, text?: string, isFill?: boolean }} Part */

  /** @type {(plot: Plot, trace: Trace) => Scales | null} */
  function scalesOf(plot, trace) {
    const [x, y] = ["x", "y"].map((letter) => {
      const axis = plot._fullLayout?.[`${letter}axis${(trace[`${letter}axis`] ?? "").slice(1)}`];
      return typeof axis?.l2p === "function" ? axis.l2p.bind(axis) : null;
    });
    return x && y && { x, y };
  }

  /** @type {(group: Element, trace: Trace, scales: Scales) => Part[] | null} */
  function labelsOf(group, trace, scales) {
    const labels = [...group.querySelectorAll("text")];
    if (labels.length !== trace.y.length || trace.x.includes(null) || trace.y.includes(null)) return null;
    return labels.map((element, index) => ({
      element,
      attributes: { x: scales.x(Number(trace.x[index])), y: scales.y(Number(trace.y[index])) },
      text: popdash.shared.unescaped(trace.text[index]),
    }));
  }

  /** @type {(group: Element, trace: Trace, scales: Scales) => Part[] | null} */
  function pathsOf(group, trace, scales) {
    const paths = popdash.paths.of(trace, scales);
    const [lines, fills] = [group.querySelectorAll("path.js-line"), group.querySelectorAll("path.js-fill")];
    if (!paths || lines.length !== paths.lines.length || fills.length !== (paths.fill ? 1 : 0)) return null;
    const parts = [...lines].map((element, index) => ({ element, attributes: { d: paths.lines[index] } }));
    return paths.fill ? [...parts, { element: fills[0], attributes: { d: paths.fill }, isFill: true }] : parts;
  }

  /**
   * A trace's elements, and what each should hold. Null where the drawing does not have the expected ones.
   * @type {(plot: Plot, trace: Trace) => Part[] | null}
   */
  function partsOf(plot, trace) {
    const [group, scales] = [plot.querySelector(`.scatterlayer .trace${trace.uid}`), scalesOf(plot, trace)];
    if (trace.type !== "scatter" || !group || !scales) return null;
    return (trace.mode === "text" ? labelsOf : pathsOf)(group, trace, scales);
  }

  /**
   * Only a line's first point is compared: Plotly writes the rest in its own way, and starts a fill at another corner.
   * @type {(drawn: string | null, ours: string | number) => boolean}
   */
  function startsAlike(drawn, ours) {
    const [first, second] = [drawn, ours].map((value) => `${value}`.match(/-?[\d.]+/g)?.slice(0, 2) ?? []);
    return (
      second.length > 0 && second.every((number, at) => Math.abs(Number(number) - Number(first[at])) < ROUNDING_PX)
    );
  }

  popdash.reshape = {
    // Whether the trace is drawn with the elements, and at the pixels, that `move` would use for the same numbers.
    recognises(plot, trace) {
      /** @param {Part} part */
      const isInPlace = ({ element, attributes, isFill }) =>
        isFill || Object.entries(attributes).every(([name, value]) => startsAlike(element.getAttribute(name), value));
      return partsOf(plot, trace)?.every(isInPlace) ?? false;
    },

    // Changes nothing, and returns false, where Plotly must redraw the trace.
    move(plot, trace) {
      const parts = partsOf(plot, trace);
      for (const { element, attributes, text } of parts ?? []) {
        for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
        if (text !== undefined) element.textContent = text;
      }
      return parts !== null;
    },
  };
})();
