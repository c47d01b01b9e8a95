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
   *   firstYear: number,
   *   first: string,
   *   screens: Record<string, string>,
   *   words: Record<string, string>,
   *   plotly: string,
   * }}
   */
  const data = JSON.parse(required("#report-data").textContent);
  /** @type {(name: string) => HTMLInputElement} */
  const inputOf = (name) => required(`[data-control="${name}"]`);

  // popdash/web/report/tables.py writes the numbers. A column that is null is as on the first screen.
  /** @typedef {(number | null)[]} Column */
  /** @typedef {ScreenContent & { numbers: Record<string, { columns: (Column | null)[] }> }} ReportScreen */
  /** @type {ScreenContent & { numbers: Record<string, { header: string[], keys: string[], columns: Column[] }> }} */
  const first = JSON.parse(await unpack(data.first));
  /** @type {ReportScreen | null} */
  let screen = null;
  let isDragging = false;

  /** @param {string} text */
  function unpack(text) {
    const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
  }

  /**
   * A pyramid's counts are too many to be in the file twice, so each of its lines says which cells it fills.
   * @param {Plot} plot
   */
  function pyramidColumns(plot) {
    /** @type {Column[]} */
    const columns = [];
    for (const { meta, x } of plot.data ?? []) {
      columns[meta.column] ??= [];
      for (const [index, count] of x.slice(0, -1).entries()) columns[meta.column][meta.firstRow + index] = count;
    }
    return columns;
  }

  /** @type {(plot: Plot, shown: ReportScreen) => Table} */
  function tableOf(plot, shown) {
    const name = plot.dataset.chart;
    const { header, keys, columns: steady } = first.numbers[name];
    const columns = steady.length
      ? shown.numbers[name].columns.map((column, index) => column ?? steady[index])
      : pyramidColumns(plot);
    const { lang } = document.documentElement;
    const rows = keys.map((key, row) => [key, ...columns.map((column) => column[row]?.toLocaleString(lang) ?? "")]);
    return { header, rows: rows.filter((row) => row.slice(1).some(Boolean)) };
  }

  function draw() {
    if (!screen) return;
    document.body.classList.add("is-ready", "has-words");
    popdash.texts.show(screen, popdash.year.index());
    popdash.charts.draw(popdash.year.index(), popdash.year.value(), isDragging);
    /** @type {Plot[]} */
    const open = Array.from(document.querySelectorAll(".card:has(details[open]) .plot"));
    /** @type {Record<string, Table>} */
    const tables = {};
    for (const plot of open) tables[plot.dataset.chart] = tableOf(plot, screen);
    if (open.length) popdash.texts.show({ ...screen, tables }, popdash.year.index());
  }

  const position = () =>
    Object.keys(data.sliders)
      .map((name) => inputOf(name).value)
      .join();

  async function showPosition() {
    const wanted = position();
    document.body.classList.add("is-busy");
    /** @type {ReportScreen} */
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
  Object.assign(inputOf("year"), { min: data.firstYear, max: data.years.at(-1), value: data.year });
  inputOf("year").oninput = () => popdash.year.slide(Number(inputOf("year").value));
  required(".play").onclick = popdash.year.togglePlay;

  document.head.append(create("script", { textContent: await unpack(data.plotly) }));
  popdash.year.receive(data.years, data.year, data.firstYear);
  popdash.charts.receive(first.charts);
  await showPosition();
})();
