// Stands in for the server in a standalone report: every position of the sliders has its screen in the file.
(async function (popdash) {
  "use strict";

  const data = JSON.parse(document.getElementById("report-data").textContent);
  const inputOf = (name) => document.querySelector(`[data-control="${name}"]`);
  let screen = null;
  let isDragging = false;

  function unpack(text) {
    const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
  }

  // A chart's table comes from the lines that have a tooltip, as there is no server to ask.
  function tableOf(plot) {
    const isPyramid = plot.dataset.chart === "pyramid";
    const columns = new Map();
    for (const trace of plot.data.filter(({ hovertemplate }) => hovertemplate)) {
      const name = new DOMParser().parseFromString(trace.name, "text/html").body.textContent;
      const column = columns.get(name) ?? columns.set(name, new Map()).get(name);
      const values = isPyramid ? trace.x : (trace.customdata ?? trace.y);
      (isPyramid ? trace.text : trace.x).forEach((key, index) => values[index] !== null && column.set(String(key), values[index]));
    }
    const keys = [...new Set([...columns.values()].flatMap((column) => [...column.keys()]))].sort((a, b) => parseInt(a) - parseInt(b));
    const write = (value) => value?.toLocaleString(document.documentElement.lang, { maximumFractionDigits: Math.abs(value) < 1000 ? 2 : 0 });
    return {
      header: [isPyramid ? data.words.age : data.words.year, ...columns.keys()],
      rows: keys.map((key) => [key, ...[...columns.values()].map((column) => write(column.get(key)) ?? "")]),
    };
  }

  function draw() {
    document.body.classList.add("is-ready");
    popdash.texts.show(screen, popdash.year.index());
    popdash.charts.draw(popdash.year.index(), popdash.year.value(), isDragging);
    const open = [...document.querySelectorAll(".card:has(details[open]) .plot")];
    const tables = Object.fromEntries(open.map((plot) => [plot.dataset.chart, tableOf(plot)]));
    if (open.length) popdash.texts.show({ ...screen, tables }, popdash.year.index());
  }

  const position = () => Object.keys(data.sliders).map((name) => inputOf(name).value).join();

  async function showPosition() {
    const wanted = position();
    document.body.classList.add("is-busy");
    const unpacked = JSON.parse(await unpack(data.screens[wanted]));
    if (wanted !== position()) return;
    screen = unpacked;
    popdash.charts.receive(screen.charts);
    for (const [id, { style }] of Object.entries(screen.props)) {
      for (const [name, value] of Object.entries(style ?? {})) document.getElementById(id)?.style.setProperty(name, value);
    }
    draw();
    document.body.classList.remove("is-busy");
  }

  popdash.view = { yearMoved: draw };
  popdash.controls = { set: (name, { value }) => (inputOf(name).value = value) };

  for (const menu of document.querySelectorAll(".save")) {
    const name = menu.closest(".card").querySelector(".plot").dataset.chart;
    const details = Object.assign(document.createElement("details"), { className: "numbers", ontoggle: () => screen && draw() });
    details.innerHTML = `<summary></summary><div class="table" tabindex="0" data-table="${name}"></div>`;
    details.firstChild.textContent = data.words.table;
    menu.closest(".card").append(details);
    menu.remove();
  }
  for (const [name, { stops, start }] of Object.entries(data.sliders)) {
    Object.assign(inputOf(name), { min: 0, max: stops - 1, value: start, oninput: showPosition, onpointerdown: () => (isDragging = true) });
  }
  addEventListener("pointerup", () => {
    isDragging = false;
    if (screen) draw();
  });
  Object.assign(inputOf("year"), { min: data.years[0], max: data.years.at(-1), value: data.year });
  inputOf("year").oninput = ({ target }) => popdash.year.slide(Number(target.value));
  document.querySelector(".play").onclick = popdash.year.togglePlay;

  document.head.append(Object.assign(document.createElement("script"), { textContent: await unpack(data.plotly) }));
  popdash.year.receive(data.years, data.year);
  popdash.charts.receive(JSON.parse(await unpack(data.first)).charts);
  await showPosition();
})((window.popdash ??= {}));
