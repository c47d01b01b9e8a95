// Stands in for the server in a standalone report: every position of the sliders has its screen in the file.
(async () => {
  "use strict";

  const { create, required } = popdash.shared;

  /**
   * What popdash/web/report/page.py writes. Screens and Plotly's script are packed.
   * @type {{
   *   sliders: Record<string, { stops: number, start: number }>,
   *   years: number[],
   *   year: number,
   *   first: string,
   *   screens: Record<string, string>,
   *   words: Record<string, string>,
   *   plotly: string,
   * }}
   */
  const data = JSON.parse(required("#report-data").textContent);
  /** @type {(name: string) => HTMLInputElement} */
  const inputOf = (name) => required(`[data-control="${name}"]`);
  /** @type {ScreenContent | null} */
  let screen = null;
  let isDragging = false;

  /** @param {string} text */
  function unpack(text) {
    const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
  }

  /**
   * A chart's table comes from the lines that have a tooltip, as there is no server to ask.
   * @type {(plot: Plot) => Table}
   */
  function tableOf(plot) {
    const isPyramid = plot.dataset.chart === "pyramid";
    /** @type {Map<string, Map<string, number>>} */
    const columns = new Map();
    for (const trace of plot.data?.filter(({ hovertemplate }) => hovertemplate) ?? []) {
      const name = new DOMParser().parseFromString(trace.name, "text/html").body.textContent;
      const column = columns.get(name) ?? new Map();
      columns.set(name, column);
      const values = isPyramid ? trace.x : (trace.customdata ?? trace.y);
      for (const [index, key] of (isPyramid ? trace.text : trace.x).entries()) {
        if (values[index] !== null) column.set(String(key), values[index]);
      }
    }
    const keys = [...new Set([...columns.values()].flatMap((column) => [...column.keys()]))].sort(
      (a, b) => parseInt(a, 10) - parseInt(b, 10),
    );
    /** @param {number} [value] */
    const write = (value) =>
      value?.toLocaleString(document.documentElement.lang, { maximumFractionDigits: Math.abs(value) < 1000 ? 2 : 0 });
    return {
      header: [isPyramid ? data.words.age : data.words.year, ...columns.keys()],
      rows: keys.map((key) => [key, ...[...columns.values()].map((column) => write(column.get(key)) ?? "")]),
    };
  }

  function draw() {
    if (!screen) return;
    document.body.classList.add("is-ready");
    popdash.texts.show(screen, popdash.year.index());
    popdash.charts.draw(popdash.year.index(), popdash.year.value(), isDragging);
    /** @type {Plot[]} */
    const open = Array.from(document.querySelectorAll(".card:has(details[open]) .plot"));
    const tables = Object.fromEntries(open.map((plot) => [plot.dataset.chart, tableOf(plot)]));
    if (open.length) popdash.texts.show({ ...screen, tables }, popdash.year.index());
  }

  const position = () =>
    Object.keys(data.sliders)
      .map((name) => inputOf(name).value)
      .join();

  async function showPosition() {
    const wanted = position();
    document.body.classList.add("is-busy");
    /** @type {ScreenContent} */
    const unpacked = JSON.parse(await unpack(data.screens[wanted]));
    if (wanted !== position()) return;
    screen = unpacked;
    popdash.charts.receive(screen.charts);
    for (const [id, { style }] of Object.entries(screen.props)) {
      for (const [name, value] of Object.entries(style ?? {}))
        document.getElementById(id)?.style.setProperty(name, value);
    }
    draw();
    document.body.classList.remove("is-busy");
  }

  // The year cursor needs only these of the page's view and controls.
  Object.assign(popdash, {
    view: { yearMoved: draw },
    controls: { set: (/** @type {string} */ name, /** @type {Props} */ props) => Object.assign(inputOf(name), props) },
  });

  for (const card of document.querySelectorAll(".card:has(.save)")) {
    const name = required(".plot", card).dataset.chart;
    const details = create("details", { className: "numbers", ontoggle: draw });
    details.innerHTML = `<summary></summary><div class="table" tabindex="0" data-table="${name}"></div>`;
    required("summary", details).textContent = data.words.table;
    card.append(details);
    required(".save", card).remove();
  }
  for (const [name, { stops, start }] of Object.entries(data.sliders)) {
    Object.assign(inputOf(name), {
      min: 0,
      max: stops - 1,
      value: start,
      oninput: showPosition,
      onpointerdown: () => {
        isDragging = true;
      },
    });
  }
  addEventListener("pointerup", () => {
    isDragging = false;
    draw();
  });
  Object.assign(inputOf("year"), { min: data.years[0], max: data.years.at(-1), value: data.year });
  inputOf("year").oninput = () => popdash.year.slide(Number(inputOf("year").value));
  required(".play").onclick = popdash.year.togglePlay;

  document.head.append(create("script", { textContent: await unpack(data.plotly) }));
  popdash.year.receive(data.years, data.year);
  popdash.charts.receive(JSON.parse(await unpack(data.first)).charts);
  await showPosition();
})();
