// Keeps the last few stories in this browser, each as the document that "Save to a file" writes, and offers them.
(() => {
  "use strict";

  const { create, page } = popdash.shared;

  const KEYS = [0, 1, 2, 3, 4].map((place) => `popdash.story.${place}`);
  const CHANGES_STORY = /^story\.(add|append|caption|swap|remove)/;

  let shown = "";

  /** @returns {string[]} The newest first. */
  function stored() {
    try {
      return KEYS.flatMap((key) => localStorage.getItem(key) ?? []);
    } catch {
      return []; // Storage is blocked.
    }
  }

  /** @param {string[]} stories */
  function store(stories) {
    try {
      for (const [place, story] of [...new Set(stories)].slice(0, KEYS.length).entries())
        localStorage.setItem(KEYS[place], story);
    } catch {
      // It is blocked or full. The link still holds the story.
    }
  }

  /** @type {(story: string, pattern: string) => HTMLElement} */
  function offerOf(story, pattern) {
    const { steps } = JSON.parse(story);
    const words = { caption: steps[0].caption || "…", count: steps.length };
    const button = create("button", {
      textContent: pattern.replace(/{(caption|count)}/g, (_, /** @type {keyof typeof words} */ name) => words[name]),
    });
    const bytes = Array.from(new TextEncoder().encode(story), (byte) => String.fromCharCode(byte));
    Object.assign(button.dataset, { edit: "story.open", value: btoa(bytes.join("")) });
    return button;
  }

  /** @type {WeakSet<Element>} */
  const offered = new WeakSet();

  popdash.keptStories = {
    // A changed story takes the place of the one that it came from, and of no other.
    receive(story, edits) {
      if (page !== "present") return;
      const isChanged = edits.some(([control]) => CHANGES_STORY.test(control));
      if (story && isChanged) store([story, ...stored().filter((other) => other !== shown)]);
      else if (shown && story !== shown && edits.some(([control]) => control === "story.open"))
        store([shown, ...stored()]);
      shown = story;
      for (const place of document.querySelectorAll("[data-stories]")) offered.delete(place);
    },

    show() {
      for (const place of document.querySelectorAll("[data-stories]")) {
        if (offered.has(place)) continue;
        offered.add(place);
        const others = stored().filter((story) => story !== shown);
        const stories = place.closest("dialog") ? others : others.slice(0, shown ? 0 : 1);
        place.replaceChildren(...stories.map((story) => offerOf(story, place.dataset.stories ?? "")));
      }
    },
  };
})();
