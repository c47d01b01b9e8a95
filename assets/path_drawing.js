// A lever's path as a small drawing, whose points can be dragged. Its table does the same by keyboard.
(() => {
  "use strict";

  const { targetOf } = popdash.shared;

  const [WIDTH, HEIGHT] = [260, 130];
  const [LEFT, RIGHT, TOP, BOTTOM] = [36, WIDTH - 14, 8, HEIGHT - 18];
  const REACH = 14;

  /** @type {WeakMap<Element, PathDrawing>} */
  const drawn = new WeakMap();
  /**
   * Its scales hold still until the point is let go.
   * @type {{ element: HTMLElement, scales: PathDrawing, points: Point[], at: number } | null}
   */
  let drag = null;

  /** @type {(value: number, low: number, high: number) => number} */
  const within = (value, low, high) => Math.max(low, Math.min(value, high));
  /** @type {(value: number, from: number[], to: number[]) => number} */
  const mapped = (value, [a, b], [c, d]) => c + ((value - a) / (b - a)) * (d - c);
  /** @param {PathDrawing} drawing */
  const yearsOf = ({ firstYear, years }) => [firstYear - 1, years[years.length - 1]];
  /** @type {(scales: PathDrawing, point: Point) => Point} */
  const pixelsOf = (scales, [value, year]) => [
    mapped(year, yearsOf(scales), [LEFT, RIGHT]),
    mapped(within(value, scales.low, scales.high), [scales.low, scales.high], [BOTTOM, TOP]),
  ];

  /** @type {(tag: string, attributes: Record<string, string | number>, text?: string) => SVGElement} */
  function shape(tag, attributes, text = "") {
    const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
    element.textContent = text;
    return element;
  }

  /** @type {(element: HTMLElement, drawing: PathDrawing) => void} */
  function draw(element, drawing) {
    const { scales, points } = drag?.element === element ? drag : { scales: drawing, points: drawing.points };
    const [first, last] = yearsOf(scales);
    /** @param {"baseline" | "chosen"} name */
    const line = (name) =>
      shape("polyline", {
        class: name,
        points: drawing.years.map((year, at) => pixelsOf(scales, [drawing[name][at], year])).join(" "),
      });
    const svg = shape("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}` });
    for (const [value, label] of scales.ticks) {
      const y = pixelsOf(scales, [value, first])[1];
      svg.append(shape("line", { x1: LEFT, x2: RIGHT, y1: y, y2: y }));
      svg.append(shape("text", { x: LEFT - 4, y: y + 3, "text-anchor": "end" }, label));
    }
    for (const year of [first, Math.round((first + last) / 20) * 10, last]) {
      const [x] = pixelsOf(scales, [0, year]);
      svg.append(shape("text", { x, y: HEIGHT - 4, "text-anchor": "middle" }, String(year)));
    }
    svg.append(line("baseline"), line("chosen"));
    for (const [cx, cy] of points.map((point) => pixelsOf(scales, point)))
      svg.append(shape("circle", { cx, cy, r: 6 }));
    element.replaceChildren(svg);
    drawn.set(element, drawing);
  }

  /** @type {(element: Element, event: MouseEvent) => Point} */
  function pointerIn(element, { clientX, clientY }) {
    const { left, top, width } = element.getBoundingClientRect();
    return [((clientX - left) * WIDTH) / width, ((clientY - top) * WIDTH) / width];
  }

  /** @type {(scales: PathDrawing, pixels: Point) => Point} */
  function pointAt(scales, [x, y]) {
    const { low, high, step, firstYear } = scales;
    const value = Math.round(mapped(y, [BOTTOM, TOP], [low, high]) / step) * step;
    const year = Math.round(mapped(x, [LEFT, RIGHT], yearsOf(scales)));
    const lowest = Math.ceil(low / step) * step;
    return [
      Number(within(value, lowest, Math.floor(high / step) * step).toFixed(6)),
      within(year, firstYear, yearsOf(scales)[1]),
    ];
  }

  /** @type {(element: HTMLElement, points: Point[]) => void} */
  function send(element, points) {
    const name = element.dataset.drawing;
    popdash.boxes.giveUp(`${name}.rows`);
    popdash.view.edit(`${name}.draw`, JSON.stringify(points.map((point) => point.map(String))));
  }

  popdash.pathDrawing = {
    show(editors) {
      for (const element of document.querySelectorAll("details[open] > [data-drawing]")) {
        const drawing = editors[element.dataset.drawing ?? ""]?.drawing;
        if (!drawing) element.replaceChildren();
        else if (drawn.get(element) !== drawing) draw(element, drawing);
      }
    },
  };

  document.addEventListener("pointerdown", (event) => {
    const element = targetOf(event).closest("[data-drawing]");
    const scales = element && drawn.get(element);
    if (!element || !scales) return;
    const [x, y] = pointerIn(element, event);
    const at = scales.points.findIndex((point) => {
      const [cx, cy] = pixelsOf(scales, point);
      return Math.hypot(cx - x, cy - y) <= REACH;
    });
    if (at < 0) return;
    drag = { element, scales, points: [...scales.points], at };
    element.setPointerCapture(event.pointerId);
  });

  document.addEventListener("pointermove", (event) => {
    if (!drag) return;
    const { element, scales, points, at } = drag;
    const [value, year] = pointAt(scales, pointerIn(element, event));
    // A point cannot pass its neighbours.
    points[at] = [value, within(year, (points[at - 1]?.[1] ?? 0) + 1, (points[at + 1]?.[1] ?? Infinity) - 1)];
    draw(element, drawn.get(element) ?? scales);
    send(element, points);
  });

  document.addEventListener("pointercancel", () => {
    drag = null;
  });

  // A swipe over the drawing scrolls the page, and ends as a cancel.
  document.addEventListener("pointerup", (event) => {
    const [element, wasDragging] = [targetOf(event).closest("[data-drawing]"), drag !== null];
    const scales = element && drawn.get(element);
    drag = null;
    if (!element || !scales || wasDragging || !element.matches(":hover")) return;
    const added = pointAt(scales, pointerIn(element, event));
    send(element, [...scales.points.filter(([, year]) => year !== added[1]), added]);
  });

  // Only a point holds the finger. Browsers ignore `touch-action` on the parts of a drawing.
  document.addEventListener("touchmove", (event) => drag && event.preventDefault(), { passive: false });
})();
