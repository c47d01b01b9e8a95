// The view that the address bar holds. Edits go to the server one request at a time, and the last one wins.
(() => {
  "use strict";

  const { page, pause, targetOf } = popdash.shared;

  const LONGEST_PAINT_MS = 100;
  const RETRY_MS = 1500;
  const POLL_MS = 15;
  const REST_MS = 120;
  const SAME_GESTURE_MS = 800;

  let query = "";
  /** @type {ScreenContent | null} */
  let screen = null;
  /** @type {Props | null} */
  let newLayout = null; // until Dash has been given it
  /** @type {Edit[]} */
  let edits = []; // not sent yet
  let visit = 0; // counts links opened, so that a reply to an earlier one is dropped
  let isNewLink = false;
  let isWanted = false;
  let wasBusy = false;
  /** @type {Edit[] | null} */
  let inFlight = null; // the edits that are being answered
  /** @type {{ control?: string } | null} */
  let drag = null; // while a slider is held
  let lastEdit = { control: "", at: 0 };
  /** @type {AbortController | null} */
  let catchingUp = null; // ends the patient request
  let isNewStep = false; // the next change is one that Undo takes back by itself
  /** @type {Edit[]} */
  let undoing = []; // the edits that the link being opened takes back

  const link = () => `${query}&year=${popdash.year.value()}`;
  const address = () => `?${link()}`;
  const writeAddress = () => popdash.address.write(address, drag !== null || popdash.year.isPlaying());

  /** @type {(sending: Edit[], patience?: AbortSignal) => Promise<Response>} */
  function request(sending, patience) {
    return popdash.requests.screen(isNewLink ? query : link(), sending, screen?.settings.layout ?? "", patience);
  }

  /** @type {(response: Response) => Promise<Reply | Refusal>} */
  async function replyIn(response) {
    if (response.status > 500) throw new Error("The server is busy, or the proxy has none behind it.");
    return response.ok ? response.json() : { refusal: await popdash.requests.refusalIn(response) };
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
      reply = await replyIn(response);
    } catch {
      if (sentIn === visit) edits = [...sending, ...edits];
      isWanted = true;
      if (busy) popdash.problems.show([busy]);
      else document.body.classList.add("is-offline");
      wasBusy = Boolean(busy);
      await pause(RETRY_MS);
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
    catchingUp = new AbortController();
    const { signal } = catchingUp;
    await pause(REST_MS);
    const reply = await request([], signal)
      .then(replyIn)
      .catch(() => null);
    if (signal.aborted) return;
    if (reply && "refusal" in reply) {
      document.body.classList.remove("is-catching-up");
      return popdash.problems.show([reply.refusal]);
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

  /** @type {(reply: Reply | Refusal, sent: Edit[]) => void} */
  function receive(reply, sent) {
    document.body.classList.remove("is-offline");
    if ("refusal" in reply) return popdash.problems.show([reply.refusal]);
    const refusals = popdash.boxes.receive(sent, reply.refused);
    if (isNewLink || sent.length || wasBusy) popdash.problems.show([...new Set([...reply.problems, ...refusals])]);
    wasBusy = false;
    const hasChanged = reply.query !== query || reply.movesYear;
    if (hasChanged && isNewStep && !isNewLink) isNewStep = !popdash.undo.note(link(), sent);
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
    popdash.year.receive(reply.years, isNewLink || reply.movesYear ? reply.year : null, reply.firstYear);
    // A faulty link stays in the address bar, where it can be mended.
    if (isNewLink ? !reply.problems.length : hasChanged) writeAddress();
    isNewLink = false;
    const dataset = new URLSearchParams(query).get("dataset");
    const kept = !page && popdash.kept.exchange(dataset, String(screen.texts.kept), [...undoing, ...sent]);
    undoing = [];
    if (kept && !reply.problems.length) [edits, isWanted] = [[["pins.restore", kept], ...edits], true];
  }

  const pending = () => [...edits, ...(inFlight ?? [])].map(([control]) => control);

  function updateControls() {
    const beingEdited = [drag?.control, ...pending()];
    if (inFlight) beingEdited.push(...popdash.draft.controls());
    document.body.classList.toggle("is-busy", inFlight !== null);
    if (!screen) return;
    if (screen.controls.year) screen.controls.year.value = popdash.year.value();
    popdash.controls.receive(
      { ...screen, props: { ...(newLayout && { page: newLayout }), ...screen.props } },
      beingEdited,
    );
    newLayout = null;
  }

  function draw() {
    if (!screen || !document.querySelector("main")) return;
    popdash.texts.show(screen, popdash.year.index());
    popdash.problems.write();
    popdash.rows.show(screen.editors, (name) => pending().some((control) => control.startsWith(`${name}.`)));
    popdash.pathDrawing.show(screen.editors);
    popdash.yearBox.show(popdash.year.value(), [...pending(), ...popdash.boxes.held()]);
    popdash.phone.show(screen.props.dashboard?.["data-tab"]);
    popdash.undo.show();
    document.querySelector(".restore")?.toggleAttribute("hidden", !popdash.kept.hasOthers());
    document.body.classList.add("has-words");
    fadeWhatIsAwaited(screen);
    for (const anchor of document.querySelectorAll("a[data-page]"))
      anchor.setAttribute("href", anchor.dataset.page + address());
    popdash.charts.draw(popdash.year.index(), popdash.year.value(), drag !== null);
    if (popdash.charts.hasDrawn() || !Object.keys(screen.charts).length) document.body.classList.add("is-ready");
  }

  /**
   * A chart or table that a reply left out still shows the earlier settings.
   * @param {ScreenContent} screen
   */
  function fadeWhatIsAwaited({ settings, charts, tables }) {
    for (const element of document.querySelectorAll(":is(#tab-body, dialog[open]) :is([data-chart], [data-table])")) {
      const { chart = "", table = "" } = element.dataset;
      element.classList.toggle("is-awaited", Boolean(settings.partial) && !charts[chart] && !tables[table]);
    }
  }

  /**
   * One drag, or one run of key presses, is one step back.
   * @param {string} control
   */
  function noteGesture(control) {
    const continues = drag
      ? drag.control
      : control === lastEdit.control && performance.now() - lastEdit.at < SAME_GESTURE_MS;
    if (!continues) popdash.address.startEntry();
    isNewStep ||= !continues;
    if (drag) drag.control = control;
    lastEdit = { control: document.activeElement?.role === "slider" ? control : "", at: performance.now() };
  }

  function refresh() {
    isWanted = true;
    document.body.classList.add("is-busy");
    pump();
  }

  function openLink() {
    popdash.address.cancel();
    [query, edits, isNewLink] = [location.search.slice(1), [], true];
    lastEdit.control = "";
    visit += 1;
    popdash.year.pause();
    popdash.boxes.giveUpAll();
    popdash.rows.revert();
    refresh();
  }

  popdash.view = {
    refresh,
    openLink,
    draw,
    link,
    name: () => screen?.settings.name ?? "",

    go(address, undone = []) {
      history.pushState(null, "", `?${address}`);
      undoing = undone;
      openLink();
    },

    // With `isWhole`, also until the heavy results are there. Without a server it would wait for ever, so it does not.
    async settled(isWhole = false) {
      const isWaiting = () => inFlight || isWanted || (isWhole && screen?.settings.partial && isCatchingUp());
      const isCatchingUp = () => document.body.classList.contains("is-catching-up");
      while (isWaiting() && !document.body.classList.contains("is-offline")) await pause(POLL_MS);
    },

    dropRefused() {
      popdash.boxes.giveUpAll();
      popdash.rows.revert();
      popdash.problems.show([]);
      updateControls();
      draw();
    },

    edit(control, value) {
      noteGesture(control);
      if (edits.at(-1)?.[0] === control && (drag || document.activeElement?.role === "slider")) edits.pop();
      edits.push([control, value]);
      refresh();
    },

    yearMoved() {
      draw();
      if (!isNewLink) writeAddress();
    },
  };

  addEventListener("popstate", openLink);
  // Plotly's script may come last.
  document.addEventListener("load", ({ target }) => target instanceof HTMLScriptElement && draw(), true);
  addEventListener(
    "pointerdown",
    (event) => {
      drag = targetOf(event).closest(".dash-slider-root, .drawing") ? {} : null;
    },
    true,
  );
  for (const ending of ["pointerup", "pointercancel"]) {
    addEventListener(ending, () => {
      if (!drag) return;
      const wasLever = drag.control;
      drag = null;
      // The slider's own range may have waited for the drag to end.
      if (wasLever) refresh();
      else catchUp();
      popdash.view.yearMoved();
    });
  }
})();
