// Fills the server's chart templates and draws them. No demography happens in the browser.
(function (popdash) {
  "use strict";

  const CONFIG = { displayModeBar: false, doubleClick: false, showTips: false };
  const USUAL_FONT_PX = 13;
  const charts = new Map();
  const plots = new Set();

  // Resolves the markers of popdash/charts/figure.py, into fresh objects that Plotly may keep.
  function fill(node, chart, yearIndex) {
    if (node === null || typeof node !== "object") return node;
    if (Array.isArray(node)) return node.map((item) => fill(item, chart, yearIndex));
    if ("live" in node) return fill(chart.live[node.live], chart, yearIndex);
    if ("held" in node) return fill(chart.held[node.held], chart, yearIndex);
    if ("yearly" in node) return rowsOf(node)[yearIndex];
    return Object.fromEntries(Object.entries(node).map(([key, value]) => [key, fill(value, chart, yearIndex)]));
  }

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

  // On a stage the type is larger, and margins and lines grow with it. A narrow chart has fewer years.
  function fitTo(element, data, layout) {
    const scale = parseFloat(getComputedStyle(element).fontSize) / USUAL_FONT_PX;
    layout.font.size *= scale;
    for (const side of "lrtb") layout.margin[side] = Math.round(layout.margin[side] * scale);
    const { xaxis, margin } = layout;
    const pixelsPerYear = xaxis.dtick && (element.clientWidth - margin.l - margin.r) / (xaxis.range[1] - xaxis.range[0]);
    if (pixelsPerYear && xaxis.dtick * pixelsPerYear < 3.2 * layout.font.size) xaxis.dtick *= 2;
    for (const { line, marker } of data) {
      if (line?.width) line.width *= scale;
      if (marker?.size) marker.size *= scale;
    }
  }

  const isMarker = (value) => value?.live !== undefined || value?.yearly !== undefined;

  const lateIn = (template) => template.data.flatMap(Object.values).flatMap((value) => (value?.isLate ? [value.live] : []));

  function writeKeys(name, data) {
    const keys = data.flatMap(({ name, line, marker }) => {
      if (!name) return [];
      const key = Object.assign(document.createElement("span"), { textContent: popdash.unescaped(name) });
      key.className = line ? "line" : marker.symbol ? "dot open" : "dot";
      key.style.setProperty("--colour", (line ?? marker).color);
      const [dash, gap] = (line?.dash ?? "").split(",").map(parseFloat);
      if (gap) key.style.cssText += `--dash: ${dash}px; --gap: ${gap}px`;
      return [key];
    });
    document.querySelector(`[data-chart-keys="${name}"]`)?.replaceChildren(...keys);
  }

  function elementOf(name) {
    return document.querySelector(`[data-chart="${name}"]`);
  }

  function drawAfresh(chart, element) {
    const isNew = !element.data;
    popdash.tween.stop(element);
    const { data, layout } = fill(chart.template, chart, chart.yearIndex);
    data.forEach((trace, index) => (trace.uid = `n${index}`));
    fitTo(element, data, layout);
    if (element.closest(".card").querySelector("[data-chart-keys]")) writeKeys(element.dataset.chart, data);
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

  function catchUp(element) {
    const chart = charts.get(element.dataset.chart);
    if (!chart?.isReshaped || popdash.year.isPlaying()) return;
    drawAfresh(chart, element);
  }

  function drawChanges(chart, element) {
    chart.isReshaped = true;
    popdash.tween.stop(element);
    const succeeded = chart.template.data.every((template, index) => {
      const changing = Object.entries(template).filter(([, value]) => isMarker(value));
      if (!changing.length) return true;
      const trace = Object.assign(element.data[index], fill(Object.fromEntries(changing), chart, chart.yearIndex));
      return trace.type === "scatter" && popdash.reshape(element, trace);
    });
    if (!succeeded) drawAfresh(chart, element);
  }

  function placeCursor(chart, element) {
    const cursor = element.nextElementSibling;
    cursor.hidden = !chart.followsYear;
    if (cursor.hidden) return;
    const { margin, xaxis } = element.layout;
    const share = (chart.year - xaxis.range[0]) / (xaxis.range[1] - xaxis.range[0]);
    cursor.style.left = `calc(${margin.l}px + ${share} * (100% - ${margin.l + margin.r}px))`;
    cursor.style.top = `${margin.t}px`;
    cursor.style.bottom = `${margin.b}px`;
  }

  function forget(plot) {
    resizing.unobserve(plot);
    Plotly.purge(plot);
    plots.delete(plot);
  }

  const resizing = new ResizeObserver((entries) => {
    for (const { target, contentRect } of entries) {
      const chart = charts.get(target.dataset.chart);
      if (!chart || !target._fullLayout) continue;
      const [width, height] = [target._fullLayout.width, target._fullLayout.height];
      const hasResized = Math.abs(contentRect.width - width) > 1 || Math.abs(contentRect.height - height) > 1;
      if (!contentRect.width || !hasResized) continue;
      drawAfresh(chart, target);
      placeCursor(chart, target);
    }
  });

  popdash.charts = {
    heldTemplates: () => [...charts.values()].map((chart) => chart.key),

    receive(incoming, glides = false, isPartial = false) {
      for (const name of charts.keys()) if (!(name in incoming)) charts.delete(name);
      for (const [name, { held, ...update }] of Object.entries(incoming)) {
        const chart = charts.get(name) ?? { held };
        const isNew = update.key !== chart.key;
        const keepsLate = isPartial && !isNew && lateIn(chart.template).length > 0;
        if (keepsLate) for (const index of lateIn(chart.template)) update.live[index] = chart.live[index];
        Object.assign(chart, update, { nextHeld: keepsLate ? chart.held : held, dataChanged: true, glides, isNew });
        if (isNew) Object.assign(chart, { layoutChanged: true, isYearly: JSON.stringify(update).includes('"yearly"') });
        charts.set(name, chart);
      }
    },

    draw(yearIndex, year, holdAxes) {
      for (const plot of plots) if (!plot.isConnected) forget(plot);
      for (const [name, chart] of charts) {
        const element = elementOf(name);
        if (!element) continue;
        const mayRescale = !holdAxes || chart.layoutChanged;
        if (mayRescale && JSON.stringify(chart.held) !== JSON.stringify(chart.nextHeld)) {
          Object.assign(chart, { held: chart.nextHeld, layoutChanged: true });
        }
        const hasMoved = chart.dataChanged || (chart.isYearly && chart.yearIndex !== yearIndex);
        const before = chart.glides && !chart.isNew && popdash.tween.snapshot(element);
        Object.assign(chart, { yearIndex, year });
        if (chart.layoutChanged || !element.data) drawAfresh(chart, element);
        else if (hasMoved) drawChanges(chart, element);
        if (chart.glides) popdash.tween.from(element, before);
        Object.assign(chart, { layoutChanged: false, dataChanged: false, glides: false });
        placeCursor(chart, element);
      }
    },
  };
})((window.popdash ??= {}));
