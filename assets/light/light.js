// Reads out the row of a single chart's table that the pointer or the arrow keys are at.
(() => {
  "use strict";

  /** @type {(selector: string) => HTMLElement} */
  const part = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));
  const [chart, cursor] = [part(".chart"), part(".cursor")];
  const [header, ...rows] = Array.from(/** @type {HTMLTableElement} */ (part("table")).rows, ({ cells }) =>
    Array.from(cells, (cell) => cell.textContent),
  );

  /** @type {(selector: string) => {x?: (number | null)[], y?: (number | null)[]}} */
  const placesIn = (selector) => JSON.parse(part(selector).dataset.places ?? "{}");
  const [wide, narrow] = [placesIn(".wide"), placesIn(".narrow")];
  const places = () => (part(".wide").offsetWidth ? wide : narrow);
  const inSight = [...rows.keys()].filter((row) => wide.x?.[row] !== null && wide.y?.[row] !== null);
  if (!inSight.length) return;
  let chosen = Math.max(inSight.indexOf(Number(chart.dataset.start)), 0);

  /** @type {(tag: string, textContent: string) => HTMLElement} */
  const create = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });

  function show() {
    const [row, { x, y }] = [inSight[chosen], places()];
    part(".readout b").textContent = `${header[0]}: ${rows[row][0]}`;
    const entries = header.slice(1).map((name, column) => {
      const entry = create("div", "");
      entry.append(create("dt", name), create("dd", rows[row][column + 1] || "–"));
      return entry;
    });
    part(".readout dl").replaceChildren(...entries);
    cursor.dataset.along = `${x ? "x" : ""}${y ? "y" : ""}`;
    Object.assign(cursor.style, { left: `${x?.[row] ?? 0}%`, top: `${y?.[row] ?? 0}%` });
  }

  /** @param {number} index */
  function choose(index) {
    const next = Math.min(Math.max(index, 0), inSight.length - 1);
    cursor.hidden = false;
    if (next === chosen) return;
    chosen = next;
    show();
  }

  /** @param {PointerEvent} event */
  function point({ clientX, clientY }) {
    const [{ x, y }, { left, top, width, height }] = [places(), chart.getBoundingClientRect()];
    const distances = inSight.map((row) =>
      Math.hypot(
        x ? left + (Number(x[row]) * width) / 100 - clientX : 0,
        y ? top + (Number(y[row]) * height) / 100 - clientY : 0,
      ),
    );
    choose(distances.indexOf(Math.min(...distances)));
  }

  chart.addEventListener("pointermove", point);
  chart.addEventListener("pointerdown", point);
  chart.addEventListener("focus", () => choose(chosen));
  chart.addEventListener("keydown", (event) => {
    const up = Number(wide.y?.[inSight[0]]) < Number(wide.y?.[inSight[inSight.length - 1]]) && !wide.x ? -1 : 1;
    /** @type {Record<string, number>} */
    const steps = {
      ArrowRight: 1,
      ArrowLeft: -1,
      ArrowUp: up,
      ArrowDown: -up,
      PageUp: 10 * up,
      PageDown: -10 * up,
      Home: -Infinity,
      End: Infinity,
    };
    if (!(event.key in steps) || event.altKey || event.metaKey) return;
    event.preventDefault();
    choose(chosen + steps[event.key]);
  });
  matchMedia("(max-width: 619px)").addEventListener("change", show);
  part(".readout").hidden = false;
  show();
})();
