// The view that the address bar holds. Edits go to the server one request at a time, and the last one wins.
(() => {
  "use strict";

  const { page, pause } = popdash.shared;

  const LONGEST_PAINT_MS = 100;
  const RETRY_MS = 1500;
  const POLL_MS = 15;
  const REST_MS = 120;

  let query = "";
  /** @type {Edit[]} */
  let edits = []; // not sent yet
  let visit = 0; // counts links opened, so that a reply to an earlier one is dropped
  let isNewLink = false;
  let isWanted = false;
  let wasBusy = false;
  /** @type {Edit[] | null} */
  let inFlight = null; // the edits that are being answered
  /** @type {AbortController | null} */
  let catchingUp = null; // ends the patient request
  let hasNewGesture = false; // among the edits not sent yet
  let isNewStep = false; // the next change is one that Undo takes back by itself

  const link = () => `${query}&year=${popdash.year.value()}`;
  const address = () => `?${link()}`;
  const isDragging = () => popdash.gestures.drag() !== null;
  const isPartial = () => Boolean(popdash.screen.settings()?.partial);
  const writeAddress = () => popdash.address.write(address, isDragging() || popdash.year.isPlaying());

  /** @type {(sending: Edit[], patience?: AbortSignal) => Promise<Response>} */
  function request(sending, patience) {
    const layout = popdash.screen.settings()?.layout ?? "";
    return popdash.requests.screen(isNewLink ? query : link(), sending, layout, patience);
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
    [isNewStep, hasNewGesture] = [isNewStep || hasNewGesture, false];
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
    popdash.screen.draw();
    // Dash takes a frame or two to update its components, so the charts go first.
    afterPaint().then(popdash.screen.updateControls);
    catchUp();
  }

  // A reply leaves out the heavy results that are not ready. Once the hand rests, they are asked for beside the sliders.
  async function catchUp() {
    document.body.classList.toggle("is-catching-up", isPartial());
    if (!isPartial() || inFlight || isDragging()) return;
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
      popdash.screen.update();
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
    query = reply.query;
    popdash.screen.receive(reply.screen, hasChanged && sent.some(([control]) => /^story\.(turn|go)/.test(control)));
    popdash.year.receive(reply.years, isNewLink || reply.movesYear ? reply.year : null, reply.firstYear);
    // A faulty link stays in the address bar, where it can be mended.
    if (isNewLink ? !reply.problems.length : hasChanged) writeAddress();
    isNewLink = false;
    const dataset = new URLSearchParams(query).get("dataset");
    const kept = !page && popdash.kept.exchange(dataset, String(reply.screen.texts.kept), sent);
    if (kept && !reply.problems.length) [edits, isWanted] = [[["pins.restore", kept], ...edits], true];
  }

  function refresh() {
    isWanted = true;
    document.body.classList.add("is-busy");
    pump();
  }

  function openLink() {
    popdash.address.cancel();
    [query, edits, isNewLink] = [location.search.slice(1), [], true];
    visit += 1;
    popdash.gestures.end();
    popdash.year.pause();
    popdash.boxes.giveUpAll();
    refresh();
  }

  function yearMoved() {
    popdash.screen.draw();
    if (!isNewLink) writeAddress();
  }

  popdash.view = {
    refresh,
    openLink,
    link,
    yearMoved,
    isBusy: () => inFlight !== null,
    pending: () => [...edits, ...(inFlight ?? [])].map(([control]) => control),

    go(address) {
      history.pushState(null, "", `?${address}`);
      openLink();
    },

    // With `isWhole`, also until the heavy results are there. Without a server it would wait for ever, so it does not.
    async settled(isWhole = false) {
      const isWaiting = () => inFlight || isWanted || (isWhole && document.body.classList.contains("is-catching-up"));
      while (isWaiting() && !document.body.classList.contains("is-offline")) await pause(POLL_MS);
    },

    edit(control, value) {
      if (popdash.gestures.beginsWith(control)) {
        popdash.address.startEntry();
        hasNewGesture = true;
      }
      if (edits.at(-1)?.[0] === control && popdash.gestures.isSliding()) edits.pop();
      edits.push([control, value]);
      refresh();
    },

    dragEnded(hasEdited) {
      // The slider's own range may have waited for the drag to end.
      if (hasEdited) refresh();
      else catchUp();
      yearMoved();
    },
  };

  addEventListener("popstate", openLink);
})();
