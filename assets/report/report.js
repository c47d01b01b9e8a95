// Stands in for the server and for Dash in a standalone report, which popdash/web/report/page.py writes.
(async () => {
  "use strict";

  const { create, required, targetOf } = popdash.shared;

  const TURNS = { PageDown: 1, ArrowRight: 1, PageUp: -1, ArrowLeft: -1 };

  /** @type {{ scenes: Props[], parts: Record<string, string>, plotly: string }} */
  const data = JSON.parse(required("#report-data").textContent);

  let step = 0;
  /** @type {{ scene: ReportScene, preview: Preview | null, positions: Positions, screen: ScreenContent } | null} */
  let shown = null;

  /** @param {string} text */
  function unpack(text) {
    const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
  }

  /** @type {(reference: Props) => Promise<Loose>} */
  async function partOf({ part }) {
    const text = await unpack(data.parts[part]);
    // Only a scene refers to further parts.
    const keys = [...text.matchAll(/[:[,]{"part":"(\w+)"}/g)].map(([, key]) => key);
    const values = new Map(
      await Promise.all(keys.map(async (key) => /** @type {const} */ ([key, await partOf({ part: key })]))),
    );
    return keys.length
      ? JSON.parse(text, (_name, value) => (value?.part ? values.get(value.part) : value))
      : JSON.parse(text);
  }

  function draw() {
    if (!shown) return;
    const { scene, screen } = shown;
    popdash.phone.show();
    popdash.sliders.show(screen, []);
    popdash.texts.show(screen, popdash.year.index());
    popdash.charts.draw(popdash.year.index(), popdash.year.value(), popdash.gestures.drag() !== null);
    /** @type {Plot[]} */
    const open = Array.from(document.querySelectorAll(".card:has(details[open]) .plot"));
    const tables = Object.fromEntries(open.map((plot) => [plot.dataset.chart, popdash.tables.of(plot, scene.words)]));
    if (open.length) popdash.texts.show({ ...screen, tables }, popdash.year.index());
    document.body.classList.add("is-ready", "has-words");
  }

  // Untouched, the screen is the one that the server made.
  function showPositions() {
    if (!shown) return;
    const { scene, preview, positions } = shown;
    shown.screen = preview && Object.keys(positions).length ? preview.screenAt(positions, scene.screen) : scene.screen;
    popdash.charts.receive(shown.screen.charts);
    for (const reset of document.querySelectorAll(".reset"))
      reset.toggleAttribute("disabled", !((reset.dataset.value ?? "") in positions));
    draw();
  }

  /** @param {ReportScene} scene */
  function addTables({ screen, words }) {
    for (const card of document.querySelectorAll(".card")) {
      const name = required(".plot", card).dataset.chart ?? "";
      required(".save", card).remove();
      if (name !== "pyramid" && !screen.charts[name].followsYear) continue;
      const details = create("details", { className: "numbers", ontoggle: draw });
      details.innerHTML = `<summary></summary><div class="table" tabindex="0" data-table="${name}"></div>`;
      required("summary", details).textContent = words.table;
      card.append(details);
    }
  }

  /** @param {number} wanted */
  async function showStep(wanted) {
    if (!data.scenes[wanted]) return;
    step = wanted;
    document.body.classList.add("is-busy");
    /** @type {ReportScene} */
    const scene = await partOf(data.scenes[wanted]);
    if (step !== wanted) return;
    const turned = document.querySelector(".turns :focus")?.dataset.value;
    required(".report").innerHTML = scene.html;
    addTables(scene);
    for (const [id, { style }] of Object.entries(scene.screen.props)) {
      for (const [name, value] of Object.entries(style ?? {}))
        document.getElementById(id)?.style.setProperty(name, value);
    }
    shown = { scene, preview: scene.kit && popdash.preview.of(scene.kit), positions: {}, screen: scene.screen };
    popdash.year.pause();
    popdash.year.receive(scene.years, scene.year, scene.firstYear);
    popdash.charts.receive({});
    showPositions();
    if (turned)
      (document.querySelector(`.turns [data-value="${turned}"]:enabled`) ?? required(".turns :enabled")).focus();
    document.body.classList.remove("is-busy");
  }

  /** @type {Record<string, (value: string) => unknown>} */
  const ACTIONS = {
    play: () => popdash.year.togglePlay(),
    turn: (steps) => showStep(step + Number(steps)),
    showOne(subject) {
      const [kind, name] = subject.split(":");
      popdash.phone.choose(kind, name, false);
    },
    reset(name) {
      delete shown?.positions[name];
      required(`[data-slider="${name}"] input`).focus();
      showPositions();
    },
  };

  document.addEventListener("click", (event) => {
    const { action = "", value = "" } = targetOf(event).closest("[data-action]")?.dataset ?? {};
    ACTIONS[action]?.(value);
  });
  document.addEventListener("keydown", (event) => {
    const turn = TURNS[/** @type {keyof typeof TURNS} */ (event.key)];
    const isTaken = targetOf(event).matches(".table") || (targetOf(event).matches("input") && /^Arrow/.test(event.key));
    if (!turn || isTaken || data.scenes.length < 2) return;
    event.preventDefault();
    showStep(step + turn);
  });

  /** @type {Popdash["view"]["edit"]} */
  function edit(name, value) {
    if (shown) shown.positions[name] = Number(value);
    showPositions();
  }

  // The shared scripts need only these of the page's other parts.
  Object.assign(popdash, { view: { edit, yearMoved: draw, dragEnded: draw }, screen: { draw } });

  document.head.append(create("script", { textContent: await unpack(data.plotly) }));
  await showStep(0);
})();
