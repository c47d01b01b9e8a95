// The view that the address bar holds. Edits go to the server one request at a time, and the last one wins.
(function (popdash) {
  "use strict";

  const PAGE = location.pathname.match(/\/(present|embed|data)$/)?.[1] ?? "";
  const LONGEST_ADDRESS = 3000;
  const LONGEST_PAINT_MS = 100;
  const RETRY_MS = 1500;
  const REST_MS = 120;
  const TIMEOUT_MS = 20000;
  const SAME_GESTURE_MS = 800;
  // Safari allows 100 changes of address in 30 seconds: these make at most 95.
  const ADDRESS_INTERVAL_MS = 400;
  const ADDRESS_BURST = 20;

  let query = "";
  let screen = null;
  let newLayout = null; // until Dash has been given it
  let problems = [];
  let edits = []; // [control, value], not sent yet
  let visit = 0; // counts links opened, so that a reply to an earlier one is dropped
  let isNewLink = false;
  let isWanted = false;
  let wasBusy = false;
  let inFlight = null; // the edits that are being answered
  let drag = null; // { control } while a slider is held
  let lastEdit = { control: null, at: 0 };
  let needsHistoryEntry = false;
  let addressTimer = null;
  let addressFreeAt = -Infinity; // each change of address puts this off by one interval
  let catchingUp = null; // the AbortController of the patient request

  function request(sending, patience) {
    const extra = new URLSearchParams(sending.map(([control, value]) => ["_edit", `${control}=${value}`]));
    extra.set("_held", popdash.charts.heldTemplates());
    const dialog = document.querySelector("dialog[open]");
    if (dialog) extra.set("_dialog", dialog.dataset.subject);
    extra.set("_page", PAGE);
    extra.set("_layout", screen?.settings.layout ?? "");
    if (patience) extra.set("_patient", "");
    const parameters = `${isNewLink ? query : link()}&${extra}`;
    if (PAGE === "data") return popdash.draft.send("_screen", parameters);
    if (patience) return ask(popdash.queue.fetch, "_screen", parameters, { signal: patience, hasOwnSign: true });
    return ask(fetch, "_screen", parameters, { signal: AbortSignal.timeout(TIMEOUT_MS) });
  }

  function ask(send, path, parameters, options) {
    if (parameters.length < LONGEST_ADDRESS) return send(`${path}?${parameters}`, options);
    return send(path, { ...options, method: "POST", body: new URLSearchParams(parameters) });
  }

  async function refusalIn(response) {
    const { error } = await response.json().catch(() => ({}));
    return error ?? `${response.status} ${response.statusText}`;
  }

  async function pump() {
    if (inFlight || !isWanted) return;
    const [sending, sentIn] = [edits, visit];
    [edits, isWanted, inFlight] = [[], false, sending];
    catchingUp?.abort();
    let reply, busy;
    try {
      const response = await request(sending);
      busy = response.status === 503 && (await response.json()).error;
      if (response.status > 500) throw new Error("The server is busy, or the proxy has none behind it.");
      reply = response.ok ? await response.json() : { refusal: await refusalIn(response) };
    } catch {
      if (sentIn === visit) edits = [...sending, ...edits];
      isWanted = true;
      if (busy) showProblems([busy]);
      else document.body.classList.add("is-offline");
      wasBusy = Boolean(busy);
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
    inFlight = null;
    if (reply && sentIn === visit) receive(reply, sending);
    pump();
    if (!reply) return;
    draw();
    // Dash takes a frame or two to update its components, so the charts go first.
    afterPaint().then(updateControls);
    catchUp();
  }

  // A reply leaves out the heavy results that are not ready. Once the hand rests, they are asked for beside the sliders.
  async function catchUp() {
    document.body.classList.toggle("is-catching-up", Boolean(screen?.settings.partial));
    if (!screen?.settings.partial || inFlight || drag) return;
    catchingUp?.abort();
    const { signal } = (catchingUp = new AbortController());
    await new Promise((resolve) => setTimeout(resolve, REST_MS));
    const read = async (response) => (response.ok ? response.json() : response.status <= 500 && { refusal: await refusalIn(response) });
    const reply = await request([], signal).then(read).catch(() => null);
    if (signal.aborted) return;
    if (reply?.refusal) {
      document.body.classList.remove("is-catching-up");
      return showProblems([reply.refusal]);
    }
    if (reply) {
      receive(reply, []);
      draw();
      updateControls();
    }
    setTimeout(catchUp, reply ? 0 : RETRY_MS);
  }

  // A hidden tab, or an embed that is scrolled out of sight, is never painted.
  function afterPaint() {
    return new Promise((resolve) => {
      requestAnimationFrame(() => setTimeout(resolve));
      setTimeout(resolve, LONGEST_PAINT_MS);
    });
  }

  function receive(reply, sent) {
    document.body.classList.remove("is-offline");
    if (reply.refusal) return showProblems([reply.refusal]);
    if (isNewLink || sent.length || wasBusy) showProblems(reply.problems);
    wasBusy = false;
    const hasChanged = reply.query !== query || reply.movesYear;
    ({ query, screen } = reply);
    const { lang, theme, keys } = screen.settings;
    for (const [name, value] of Object.entries({ lang, "data-theme": theme, "data-keys": keys })) {
      // Even an unchanged attribute would have the whole page restyled.
      if (document.documentElement.getAttribute(name) !== value) document.documentElement.setAttribute(name, value);
    }
    newLayout = screen.props.page ?? newLayout;
    delete screen.props.page;
    const glides = hasChanged && sent.some(([control]) => /^story\.(turn|go)/.test(control));
    popdash.charts.receive(screen.charts, glides, Boolean(screen.settings.partial));
    popdash.year.receive(reply.years, isNewLink || reply.movesYear ? reply.year : null);
    // A faulty link stays in the address bar, where it can be mended.
    if (isNewLink ? !reply.problems.length : hasChanged) writeAddress();
    isNewLink = false;
    const kept = !PAGE && popdash.kept.exchange(new URLSearchParams(query).get("dataset"), screen.texts.kept, sent);
    if (kept && !reply.problems.length) [edits, isWanted] = [[["pins.restore", kept], ...edits], true];
  }

  function updateControls() {
    const beingEdited = [drag?.control, ...[...edits, ...(inFlight ?? [])].map(([control]) => control)];
    if (inFlight) beingEdited.push(...popdash.draft.controls());
    document.body.classList.toggle("is-busy", inFlight !== null);
    if (!screen) return;
    if (screen.controls.year) screen.controls.year.value = popdash.year.value();
    popdash.controls.receive({ ...screen, props: { ...(newLayout && { page: newLayout }), ...screen.props } }, beingEdited);
    newLayout = null;
  }

  function showProblems(texts) {
    problems = texts;
    writeProblems();
  }

  function writeProblems() {
    const alert = document.getElementById("problems");
    if (!alert) return;
    // An open dialog makes the rest of the page inert, notices included.
    const dialog = document.querySelector("dialog[open] .dialog-problems");
    if (dialog) dialog.textContent = problems.join(" ");
    if (alert.textContent === problems.join("")) return;
    alert.replaceChildren(...problems.map((text) => Object.assign(document.createElement("p"), { textContent: text })));
  }

  function draw() {
    if (!screen || !document.querySelector("main")) return;
    popdash.texts.show(screen, popdash.year.index());
    writeProblems();
    fadeWhatIsAwaited();
    for (const anchor of document.querySelectorAll("a[data-page]")) anchor.href = anchor.dataset.page + address();
    popdash.charts.draw(popdash.year.index(), popdash.year.value(), drag !== null);
    if (document.querySelector(".js-plotly-plot") || !Object.keys(screen.charts).length) document.body.classList.add("is-ready");
  }

  // A chart or table that a reply left out still shows the earlier settings.
  function fadeWhatIsAwaited() {
    for (const element of document.querySelectorAll(":is(#tab-body, dialog[open]) :is([data-chart], [data-table])")) {
      const { chart, table } = element.dataset;
      element.classList.toggle("is-awaited", Boolean(screen.settings.partial) && !screen.charts[chart] && !screen.tables[table]);
    }
  }

  const link = () => `${query}&year=${popdash.year.value()}`;
  const address = () => `?${link()}`;

  function writeAddress() {
    const wait = Math.max(addressFreeAt - performance.now(), drag || popdash.year.isPlaying() ? ADDRESS_INTERVAL_MS : 0);
    if (wait > 0) addressTimer ??= setTimeout(writeAddressNow, wait);
    else writeAddressNow();
  }

  function writeAddressNow() {
    clearTimeout(addressTimer);
    addressTimer = null;
    if (address() === location.search) return;
    addressFreeAt = Math.max(addressFreeAt, performance.now() - ADDRESS_BURST * ADDRESS_INTERVAL_MS) + ADDRESS_INTERVAL_MS;
    try {
      // An embed shares its history with the page around it, whose Back button is not ours to use.
      history[needsHistoryEntry && PAGE !== "embed" ? "pushState" : "replaceState"](null, "", address());
      needsHistoryEntry = false;
    } catch {
      // The page around an embed may have used up the browser's allowance.
      addressFreeAt = performance.now() + RETRY_MS;
      writeAddress();
    }
  }

  // One drag, or one run of key presses, is one step back.
  function noteGesture(control) {
    const continues = drag ? drag.control : control === lastEdit.control && performance.now() - lastEdit.at < SAME_GESTURE_MS;
    if (!continues) needsHistoryEntry = true;
    if (drag) drag.control = control;
    lastEdit = { control: document.activeElement?.role === "slider" ? control : null, at: performance.now() };
  }

  function refresh() {
    isWanted = true;
    document.body.classList.add("is-busy");
    pump();
  }

  function openLink() {
    clearTimeout(addressTimer);
    [query, edits, isNewLink, needsHistoryEntry, addressTimer] = [location.search.slice(1), [], true, false, null];
    lastEdit.control = null;
    visit += 1;
    popdash.year.pause();
    refresh();
  }

  popdash.view = {
    refresh,
    openLink,
    showProblems,
    refusalIn,
    draw,
    ask: (path) => ask(popdash.queue.fetch, path, link()),

    edit(control, value) {
      noteGesture(control);
      if (edits.at(-1)?.[0] === control && document.activeElement?.role === "slider") edits.pop();
      edits.push([control, value]);
      refresh();
    },

    yearMoved() {
      draw();
      if (!isNewLink) writeAddress();
    },
  };

  addEventListener("popstate", openLink);
  addEventListener("pointerdown", ({ target }) => (drag = target.closest?.(".dash-slider-root") ? {} : null), true);
  for (const ending of ["pointerup", "pointercancel"]) {
    addEventListener(ending, () => {
      if (!drag) return;
      const wasLever = drag.control;
      drag = null;
      if (wasLever) refresh(); // the slider's own range may have waited for the drag to end
      else catchUp();
      popdash.view.yearMoved();
    });
  }
})((window.popdash ??= {}));
