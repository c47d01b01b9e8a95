// Puts a link and its edits into a request to the server.
(() => {
  "use strict";

  const LONGEST_ADDRESS = 3000;
  const TIMEOUT_MS = 20000;

  /** @type {(send: Popdash["queue"]["fetch"], path: string, parameters: string, options?: QueueOptions) => Promise<Response>} */
  function ask(send, path, parameters, options) {
    if (parameters.length < LONGEST_ADDRESS) return send(`${path}?${parameters}`, options);
    return send(path, { ...options, method: "POST", body: new URLSearchParams(parameters) });
  }

  popdash.requests = {
    // With `patience`, the server waits for its heavy results, until that signal gives up.
    screen(link, edits, layout, patience) {
      const extra = new URLSearchParams(edits.map(([control, value]) => ["_edit", `${control}=${value}`]));
      extra.set("_held", popdash.charts.heldTemplates().join());
      const dialog = document.querySelector("dialog[open]");
      if (dialog) extra.set("_dialog", dialog.dataset.subject ?? "");
      extra.set("_page", popdash.shared.page);
      extra.set("_layout", layout);
      if (patience) extra.set("_patient", "");
      const parameters = `${link}&${extra}`;
      if (popdash.shared.page === "data") return popdash.draft.send("_screen", parameters);
      if (patience) return ask(popdash.queue.fetch, "_screen", parameters, { signal: patience, hasOwnSign: true });
      return ask(fetch, "_screen", parameters, { signal: AbortSignal.timeout(TIMEOUT_MS) });
    },

    preview: (link) =>
      ask(fetch, "_preview", `${popdash.shared.withoutStory(link)}&_page=${popdash.shared.page}`, {
        signal: AbortSignal.timeout(TIMEOUT_MS),
      }),

    // With all of its templates, as it may follow any other screen.
    step(link, index) {
      const layout = popdash.screen.settings()?.layout ?? "";
      const extra = new URLSearchParams({
        _edit: `story.go=${index}`,
        _page: "present",
        _layout: layout,
        _patient: "",
      });
      return ask(popdash.queue.fetch, "_screen", `${link}&${extra}`, { hasOwnSign: true });
    },

    queued: (path, link) => popdash.officeTemplate.send(path, link) ?? ask(popdash.queue.fetch, path, link),

    async refusalIn(response) {
      const { error } = await response.json().catch(() => ({}));
      return error ?? `${response.status} ${response.statusText}`;
    },
  };
})();
