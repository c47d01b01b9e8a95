// Fetches each step of a story ahead of time, so that a talk goes on without the server.
(() => {
  "use strict";

  const { page, pause, targetOf } = popdash.shared;

  const QUIET_MS = 500;
  const RETRY_MS = 3000;

  let story = ""; // with whatever else a step's reply depends on
  /** @type {({ reply: Reply, preview: Preview | null } | undefined)[]} */
  let steps = [];
  /**
   * By the step's own link, so that a new caption needs no new kit.
   * @type {Map<string, Preview | null>}
   */
  const previews = new Map();

  /** @param {string} link */
  const stepIn = (link) => Number(new URLSearchParams(link).get("at")) - 1;

  /** @type {(link: string, index: number) => Promise<(typeof steps)[number]>} */
  async function fetchStep(link, index) {
    const response = await popdash.requests.step(link, index);
    if (!response.ok) throw new Error("The server is busy.");
    /** @type {Reply} */
    const reply = await response.json();
    if (reply.problems.length) return undefined;
    const own = `${popdash.shared.withoutStory(reply.query)}&year=${reply.year}`;
    if (!previews.has(own))
      previews.set(own, reply.screen.settings.hasScene ? await popdash.live.previewOf(own) : null);
    return { reply, preview: previews.get(own) ?? null };
  }

  /** @type {(link: string, count: number) => Promise<void>} */
  async function fetchSteps(link, count) {
    const filling = steps;
    await pause(QUIET_MS);
    for (let done = 0; done < count && steps === filling; ) {
      const index = (Math.max(stepIn(link), 0) + 1 + done) % count;
      try {
        filling[index] = await fetchStep(link, index);
        done += 1;
      } catch {
        await pause(RETRY_MS);
      }
    }
    document.body.classList.toggle("has-story", steps === filling && count > 0);
  }

  popdash.story = {
    receive(link) {
      const settings = new URLSearchParams(link);
      const whole = JSON.stringify(["step", "lang", "theme", "keys"].map((name) => settings.getAll(name)));
      if (page !== "present" || whole === story) return;
      [story, steps] = [whole, []];
      document.body.classList.remove("has-story");
      if (!settings.has("step")) previews.clear();
      fetchSteps(link, settings.getAll("step").length);
    },

    // Undefined where the server must be asked, and null at either end of the story.
    stepFor(link, control, value) {
      if (control === "story.go") return steps[Number(value)];
      if (control !== "story.turn") return undefined;
      const index = stepIn(link) < 0 ? 0 : stepIn(link) + Number(value);
      return index < 0 || index >= new URLSearchParams(link).getAll("step").length ? null : steps[index];
    },
  };

  // The rows stay and their contents swap, so the keyboard goes to the row that the step is moving to.
  addEventListener("click", (event) => {
    const button = targetOf(event).closest("[data-moves-to]");
    const row = button && document.querySelectorAll(".step")[Number(button.dataset.movesTo)];
    if (!button || !row) return;
    const place = [...(button.parentElement?.children ?? [])].indexOf(button);
    const same = /** @type {HTMLButtonElement} */ (row.children[place]);
    (same.disabled ? row.querySelector("button") : same)?.focus();
  });
})();
