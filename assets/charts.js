// Fills the server's chart templates and draws them. No demography happens in the browser.
(function (popdash) {
  "use strict";

  const CONFIG = { displayModeBar: false, doubleClick: false, showTips: false };
  const AT_ONCE = { transition: { duration: 0 }, frame: { duration: 0, redraw: false }, mode: "immediate" };
  const charts = new Map();

  // Resolves the markers of popdash/charts/figure.py, into fresh objects that Plotly may keep.
  function fill(node, chart, yearIndex) {
    if (node === null || typeof node !== "object") return node;
    if (Array.isArray(node)) return node.map((item) => fill(item, chart, yearIndex));
    if ("live" in node) return fill(chart.live[node.live], chart, yearIndex);
    if ("held" in node) return fill(chart.held[node.held], chart, yearIndex);
    if ("yearly" in node) return node.yearly[yearIndex];
    return Object.fromEntries(Object.entries(node).map(([key, value]) => [key, fill(value, chart, yearIndex)]));
  }

  const isMarker = (value) => value?.live !== undefined || value?.yearly !== undefined;

  function elementOf(name) {
    return document.querySelector(`[data-chart="${name}"]`);
  }

  function drawAfresh(chart, element, yearIndex) {
    const isNew = !element.data;
    Plotly.react(element, { ...fill(chart.template, chart, yearIndex), config: CONFIG });
    if (!isNew) return;
    element.on("plotly_click", ({ points }) => {
      if (charts.get(element.dataset.chart)?.followsYear) popdash.year.choose(points[0].x);
    });
    resizing.observe(element);
  }

  // Redrawing only the traces that changed is what keeps up with a drag.
  function drawChanges(chart, element, yearIndex) {
    const data = [];
    const traces = [];
    chart.template.data.forEach((trace, index) => {
      const changing = Object.entries(trace).filter(([, value]) => isMarker(value));
      if (!changing.length) return;
      data.push(fill(Object.fromEntries(changing), chart, yearIndex));
      traces.push(index);
    });
    // A newer frame interrupts this one, which Plotly reports as a rejection.
    Plotly.animate(element, { data, traces }, AT_ONCE).catch(() => {});
  }

  function placeCursor(chart, element, year) {
    const cursor = element.nextElementSibling;
    cursor.hidden = !chart.followsYear;
    if (cursor.hidden) return;
    const { margin, xaxis } = chart.template.layout;
    const share = (year - xaxis.range[0]) / (xaxis.range[1] - xaxis.range[0]);
    cursor.style.left = `calc(${margin.l}px + ${share} * (100% - ${margin.l + margin.r}px))`;
    cursor.style.top = `${margin.t}px`;
    cursor.style.bottom = `${margin.b}px`;
  }

  const resizing = new ResizeObserver((entries) => {
    for (const { target, contentRect } of entries) {
      if (contentRect.width > 0 && target.data) Plotly.relayout(target, { autosize: true });
    }
  });

  popdash.charts = {
    heldTemplates: () => [...charts.values()].map((chart) => chart.key),

    receive(incoming) {
      for (const name of charts.keys()) if (!(name in incoming)) charts.delete(name);
      for (const [name, { held, ...update }] of Object.entries(incoming)) {
        const chart = charts.get(name) ?? { held };
        const isNew = update.key !== chart.key;
        Object.assign(chart, update, { nextHeld: held, dataChanged: true });
        if (isNew) Object.assign(chart, { layoutChanged: true, isYearly: JSON.stringify(update).includes('"yearly"') });
        charts.set(name, chart);
      }
    },

    draw(yearIndex, year, holdAxes) {
      for (const [name, chart] of charts) {
        const element = elementOf(name);
        if (!element) continue;
        const mayRescale = !holdAxes || chart.held.length !== chart.nextHeld.length;
        if (mayRescale && JSON.stringify(chart.held) !== JSON.stringify(chart.nextHeld)) {
          Object.assign(chart, { held: chart.nextHeld, layoutChanged: true });
        }
        if (chart.layoutChanged || !element.data) drawAfresh(chart, element, yearIndex);
        else if (chart.dataChanged || (chart.isYearly && chart.year !== year)) drawChanges(chart, element, yearIndex);
        Object.assign(chart, { layoutChanged: false, dataChanged: false, year });
        placeCursor(chart, element, year);
      }
    },
  };
})((window.popdash ??= {}));
