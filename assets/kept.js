// Keeps each dataset's pinned scenarios in this browser, as the same document that "Save to a file" writes.
(() => {
  "use strict";

  /** @type {string | null} */
  let lastDataset = null;

  popdash.kept = {
    // Stores the pins after the user has changed them. On arriving at a dataset without pins, returns the stored ones.
    exchange(dataset, pins, edits) {
      const key = `popdash.scenarios.${dataset}`;
      const hasArrived = dataset !== lastDataset;
      lastDataset = dataset;
      try {
        if (edits.some(([control]) => /^pins\.(add|rename|remove|open)/.test(control))) {
          if (pins) localStorage.setItem(key, pins);
          else if (edits.some(([control]) => control === "pins.remove")) localStorage.removeItem(key);
        } else if (hasArrived && pins === "") {
          return localStorage.getItem(key);
        }
      } catch {
        // Storage is blocked or full. The link still holds the pins.
      }
      return null;
    },
  };
})();
