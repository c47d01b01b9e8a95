// Keeps the charts and draws them.
(() => {
  "use strict";

  const { create, unescaped } = popdash.shared;

  const CONFIG = { displayModeBar: false, doubleClick: false, showTips: false };
  const USUAL_FONT_PX = 13;
  const CLEAR = "rgba(0,0,0,0)";
  const isNarrow = matchMedia("(width < 720px)");

  /**
   * @typedef {object} Drawing
   * @property {unknown[]} nextHeld The latest axes, which wait for a drag to end.
   * @property {number} yearIndex
   * @property {number} year
   * @property {boolean} isNew It has another template than before.
   * @property {boolean} isYearly
   * @property {boolean} isReshaped Its lines have moved since Plotly drew them.
   * @property {boolean} layoutChanged
   * @property {boolean} dataChanged
   * @property {boolean} glides
   */
  /** @typedef {Required<ChartUpdate> & Drawing} Chart */

  /** @type {Map<string, Chart>} */
  const charts = new Map();
  /** @type {Set<Plot>} */
  const plots = new Set();

  /**
   * Breaks a long text before its date. A Japanese character is as wide as two.
   * @type {(letters: number) => (text: string) => string}
   */
  const wrappedAt = (letters) => (text) =>
    text.replace(/<\/?b>/g, "").replace(/[\u3000-\uffef]/g, "--").length > letters
      ? text.replace("<b>", "<br><b>")
      : text;

  /**
   * On a stage the type is larger, and margins and lines grow with it. A narrow chart has fewer years.
   * @type {(element: Plot, data: Trace[], layout: Props) => void}
   */
  function fitTo(element, data, layout) {
    const scale = parseFloat(getComputedStyle(element).fontSize) / USUAL_FONT_PX;
    layout.font.size *= scale;
    for (const side of "lrtb") layout.margin[side] = Math.round(layout.margin[side] * scale);
    const { xaxis, margin } = layout;
    const pixelsPerYear =
      xaxis.dtick && (element.clientWidth - margin.l - margin.r) / (xaxis.range[1] - xaxis.range[0]);
    if (pixelsPerYear && xaxis.dtick * pixelsPerYear < 3.2 * layout.font.size) xaxis.dtick *= 2;
    const lettersAcross = (element.clientWidth - margin.l - margin.r) / (0.55 * layout.font.size);
    for (const trace of data) if (trace.meta?.wraps) trace.text = trace.text.map(wrappedAt(lettersAcross));
    for (const { line, marker } of data) {
      if (line?.width) line.width *= scale;
      if (marker?.size) marker.size *= scale;
    }
  }

  /** @type {(name: string, data: Trace[]) => void} */
  function writeKeys(name, data) {
    const keys = data.flatMap(({ name, line, marker }) => {
      if (!name) return [];
      const key = create("span", { textContent: unescaped(name) });
      key.className = line ? "line" : marker.symbol ? "dot open" : "dot";
      key.style.setProperty("--colour", (line ?? marker).color);
      const [dash, gap] = (line?.dash ?? "").split(",").map(parseFloat);
      if (gap) key.style.cssText += `--dash: ${dash}px; --gap: ${gap}px`;
      return [key];
    });
    document.querySelector(`[data-chart-keys="${name}"]`)?.replaceChildren(...keys);
  }

  /** @type {(chart: Chart, element: Plot) => void} */
  function drawAfresh(chart, element) {
    const isNew = !element.data;
    popdash.tween.stop(element);
    const { data, layout } = popdash.templates.fill(chart.template, chart, chart.yearIndex);
    for (const [index, trace] of data.entries()) trace.uid = `n${index}`;
    fitTo(element, data, layout);
    if (element.closest(".card")?.querySelector("[data-chart-keys]")) writeKeys(element.dataset.chart, data);
    Object.assign(layout, { paper_bgcolor: CLEAR, plot_bgcolor: CLEAR }); // the cursor may lie behind
    const size = { width: element.clientWidth, height: element.clientHeight };
    Plotly.react(element, data, { ...layout, ...size, datarevision: performance.now() }, CONFIG);
    chart.isReshaped = false;
    if (!isNew) return;
    element.on("plotly_click", ({ points }) => {
      const { followsYear, clickEdit } = charts.get(element.dataset.chart) ?? {};
      if (followsYear) popdash.year.choose(points[0].x);
      if (clickEdit) popdash.view.edit(clickEdit, `${points[0].x},${points[0].y}`);
    });
    // Tooltips come from Plotly's own copy of the numbers, which a reshaped chart has left behind.
    for (const event of ["pointerdown", "pointermove"]) element.addEventListener(event, () => catchUp(element), true);
    resizing.observe(element);
    plots.add(element);
  }

  /** @param {Plot} element */
  function catchUp(element) {
    const chart = charts.get(element.dataset.chart);
    if (!chart?.isReshaped || popdash.year.isPlaying()) return;
    drawAfresh(chart, element);
  }

  /** @type {(chart: Chart, element: Plot) => void} */
  function drawChanges(chart, element) {
    popdash.tween.stop(element);
    const succeeded = element.data?.every((trace, index) => {
      const changing = popdash.templates.changingIn(chart.template.data[index]);
      if (!changing) return true;
      if (!chart.isReshaped && !popdash.reshape.recognises(element, trace)) return false;
      Object.assign(trace, popdash.templates.fill(changing, chart, chart.yearIndex));
      return popdash.reshape.move(element, trace);
    });
    chart.isReshaped = true;
    if (!succeeded) drawAfresh(chart, element);
  }

  /** @type {(chart: Chart, element: Plot) => void} */
  function placeCursor(chart, element) {
    const cursor = /** @type {HTMLElement} */ (element.nextElementSibling);
    cursor.hidden = !chart.followsYear;
    if (cursor.hidden || !element.layout) return;
    const { margin, xaxis } = element.layout;
    const share = (chart.year - xaxis.range[0]) / (xaxis.range[1] - xaxis.range[0]);
    cursor.hidden = share < 0;
    cursor.style.left = `calc(${margin.l}px + ${share} * (100% - ${margin.l + margin.r}px))`;
    cursor.style.top = `${margin.t}px`;
    cursor.style.bottom = `${margin.b}px`;
  }

  /**
   * A phone shows one chart at a time. The others keep their changes until they are chosen.
   * @param {Plot} plot
   */
  const isInView = (plot) => !isNarrow.matches || plot.clientWidth > 0;

  /** @param {Plot} plot */
  function forget(plot) {
    resizing.unobserve(plot);
    Plotly.purge(plot);
    plots.delete(plot);
  }

  const resizing = new ResizeObserver((entries) => {
    for (const { target, contentRect } of entries) {
      const plot = /** @type {Plot} */ (target);
      const chart = charts.get(plot.dataset.chart);
      if (!chart || !plot.layout) continue;
      const { width, height } = plot.layout;
      const hasResized = Math.abs(contentRect.width - width) > 1 || Math.abs(contentRect.height - height) > 1;
      if (!contentRect.width || !hasResized) continue;
      drawAfresh(chart, plot);
      placeCursor(chart, plot);
    }
  });

  isNarrow.addEventListener("change", () => popdash.view.yearMoved());

  popdash.charts = {
    heldTemplates: () => [...charts.values()].map((chart) => chart.key),
    hasDrawn: () => plots.size > 0,

    receive(incoming, glides = false, isPartial = false) {
      for (const name of charts.keys()) if (!(name in incoming)) charts.delete(name);
      for (const [name, { held, ...update }] of Object.entries(incoming)) {
        const chart = charts.get(name) ?? /** @type {Chart} */ ({ held });
        const isNew = update.key !== chart.key;
        const late = isPartial && !isNew ? popdash.templates.lateIn(chart.template) : [];
        for (const index of late) update.live[index] = chart.live[index];
        Object.assign(chart, update, { nextHeld: late.length ? chart.held : held, dataChanged: true, glides, isNew });
        if (isNew) Object.assign(chart, { layoutChanged: true, isYearly: JSON.stringify(update).includes('"yearly"') });
        charts.set(name, chart);
      }
    },

    draw(yearIndex, year, holdAxes) {
      if (!("Plotly" in window)) return;
      for (const plot of plots) if (!plot.isConnected) forget(plot);
      for (const [name, chart] of charts) {
        /** @type {Plot | null} */
        const element = document.querySelector(`[data-chart="${name}"]`);
        if (!element || !isInView(element)) continue;
        const mayRescale = !holdAxes || chart.layoutChanged;
        if (mayRescale && JSON.stringify(chart.held) !== JSON.stringify(chart.nextHeld)) {
          Object.assign(chart, { held: chart.nextHeld, layoutChanged: true });
        }
        const hasMoved = chart.dataChanged || (chart.isYearly && chart.yearIndex !== yearIndex);
        const before = chart.glides && !chart.isNew ? popdash.tween.snapshot(element) : undefined;
        Object.assign(chart, { yearIndex, year });
        if (chart.layoutChanged || !element.data) drawAfresh(chart, element);
        else if (hasMoved) drawChanges(chart, element);
        if (chart.glides) popdash.tween.from(element, before);
        Object.assign(chart, { layoutChanged: false, dataChanged: false, glides: false });
        placeCursor(chart, element);
      }
    },
  };
})();
