// Requests that wait their turn for the server's worker, and the notice that says how far they have got.
(() => {
  "use strict";

  const { create, pause } = popdash.shared;

  const ASK_MS = 600;
  const RETRY_MS = 2000;
  const TIMEOUT_MS = 900000; // the server's own limits come first
  // One for the page, so that a proxy can send its heavy requests, and its questions about them, to one replica.
  const TICKET = { "X-Popdash-Ticket": crypto.getRandomValues(new Uint32Array(2)).join("-") };

  /** @typedef {{ hasOwnSign?: boolean, refusal?: string | null }} Job */

  /** @type {Set<Job>} */
  const pending = new Set();
  const words = document.createElement("span");
  const notice = create("p", { className: "queue", role: "status" });
  notice.append(create("progress", { ariaHidden: "true" }), words);

  /** @param {string} [text] */
  function show(text) {
    if (!text) return notice.remove();
    // An open dialog makes the rest of the page inert, notices included.
    const holder = document.querySelector("dialog[open]") ?? document.getElementById("notices");
    if (notice.parentNode !== holder) holder?.append(notice);
    if (words.textContent !== text) words.textContent = text;
  }

  /** @param {Job} job */
  async function follow(job) {
    for (await pause(ASK_MS); pending.has(job); await pause(ASK_MS)) {
      if ([...pending].at(-1) !== job) continue;
      const asked = fetch(`_queue?lang=${document.documentElement.lang}`, { headers: TICKET });
      const place = await asked.then((response) => response.json()).catch(() => ({}));
      const isQuiet = !place.ahead && [...pending].every(({ hasOwnSign }) => hasOwnSign);
      if (pending.has(job)) show(job.refusal ?? (isQuiet ? "" : place.words));
    }
  }

  popdash.queue = {
    // As `fetch`, but it tries again while the queue is full. A job with its own sign is only announced while it waits.
    async fetch(address, { hasOwnSign, headers, ...options } = {}) {
      /** @type {Job} */
      const job = { hasOwnSign };
      pending.add(job);
      follow(job);
      try {
        for (;;) {
          const response = await fetch(address, {
            signal: AbortSignal.timeout(TIMEOUT_MS),
            ...options,
            headers: { ...headers, ...TICKET },
          });
          if (response.status !== 503) return response;
          job.refusal = await popdash.requests.refusalIn(response);
          await pause(RETRY_MS);
          job.refusal = null;
        }
      } finally {
        pending.delete(job);
        if (!pending.size) show("");
      }
    },
  };
})();
