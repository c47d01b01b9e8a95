// A lever's path as a small drawing, whose points can be dragged. Its table does the same by keyboard.
(() => {
  "use strict";

  const { targetOf } = popdash.shared;

  const [WIDTH, HEIGHT] = [260, 130];
  const [LEFT, RIGHT, TOP, BOTTOM] = [36, WIDTH - 14, 8, HEIGHT - 18];
  const REACH = 14;

  /** @type {WeakMap<Element, PathDrawing>} */
  const drawn = new WeakMap();
  /** @type {WeakMap<Element, Point[]>} */
  const unanswered = new WeakMap();
  /**
   * Its scales and its place hold still until it is let go. `at` is the point that is held, or -1.
   * @type {{ element: HTMLElement, box: DOMRect, scales: PathDrawing, points: Point[], at: number } | null}
   */
  let press = null;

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
    const scales = press?.element === element ? press.scales : drawing;
    const points = unanswered.get(element) ?? drawing.points;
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

  /** @type {(box: DOMRect, event: MouseEvent) => Point} */
  function pointerIn({ left, top, width }, { clientX, clientY }) {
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
    const [name, drawing] = [element.dataset.drawing, drawn.get(element)];
    unanswered.set(element, points);
    if (drawing) draw(element, drawing);
    popdash.boxes.giveUp(`${name}.rows`);
    popdash.view.edit(`${name}.draw`, JSON.stringify(points.map((point) => point.map(String))));
  }

  popdash.pathDrawing = {
    show(editors, isPending) {
      for (const element of document.querySelectorAll("details[open] > [data-drawing]")) {
        const name = element.dataset.drawing ?? "";
        const drawing = editors[name]?.drawing;
        const wasAnswered = !isPending(name) && unanswered.delete(element);
        if (!drawing) element.replaceChildren();
        else if (wasAnswered || drawn.get(element) !== drawing) draw(element, drawing);
      }
    },
  };

  document.addEventListener("pointerdown", (event) => {
    const element = targetOf(event).closest("[data-drawing]");
    const scales = element && drawn.get(element);
    if (!element || !scales || event.button) return;
    const [box, points] = [element.getBoundingClientRect(), unanswered.get(element) ?? scales.points];
    const [x, y] = pointerIn(box, event);
    const distances = points.map((point) => pixelsOf(scales, point)).map(([cx, cy]) => Math.hypot(cx - x, cy - y));
    const least = Math.min(...distances);
    press = { element, box, scales, points, at: least <= REACH ? distances.indexOf(least) : -1 };
    element.setPointerCapture(event.pointerId);
  });

  document.addEventListener("pointermove", (event) => {
    if (!press || press.at < 0) return;
    const { element, box, scales, points, at } = press;
    const [value, year] = pointAt(scales, pointerIn(box, event));
    // A point cannot pass its neighbours.
    /** @type {Point} */
    const moved = [value, within(year, (points[at - 1]?.[1] ?? 0) + 1, (points[at + 1]?.[1] ?? Infinity) - 1)];
    if (String(moved) === String(points[at])) return;
    press.points = points.map((point, index) => (index === at ? moved : point));
    send(element, press.points);
  });

  // A swipe over the drawing scrolls the page, and ends as a cancel.
  document.addEventListener("pointercancel", () => {
    press = null;
  });

  document.addEventListener("pointerup", (event) => {
    if (!press) return;
    const { element, box, scales, points, at } = press;
    press = null;
    const [x, y] = pointerIn(box, event);
    if (at >= 0 || x !== within(x, 0, WIDTH) || y !== within(y, 0, HEIGHT)) return;
    const added = pointAt(scales, [x, y]);
    const others = points.filter(([, year]) => year !== added[1]);
    send(
      element,
      [...others, added].sort((first, second) => first[1] - second[1]),
    );
  });

  // Only a point holds the finger. Browsers ignore `touch-action` on the parts of a drawing.
  document.addEventListener("touchmove", (event) => press && press.at >= 0 && event.preventDefault(), {
    passive: false,
  });
})();
