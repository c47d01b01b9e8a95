// Keeps each dataset's pinned scenarios in this browser, as the same document that "Save to a file" writes.
// A stored scenario is dropped only when the user removes it from a view that shows all of the stored ones,
// so a link or a file from someone else can never erase any.
(() => {
  "use strict";

  const MOST_PINS = 6;
  const CHANGES_PINS = /^pins\.(add|preset|rename|remove|open)/;

  /** @typedef {{ name: string, levers: string[][] }} Pin */

  let key = "";
  /** @type {Pin[]} */
  let shown = [];
  /** @type {Pin[]} */
  let addedHere = []; // while someone else's pins were shown

  /** @type {(document: string | null) => Pin[]} */
  const pinsIn = (document) => (document ? JSON.parse(document).scenarios : []);
  /** @type {(pins: Pin[], others: Pin[]) => Pin[]} */
  const notIn = (pins, others) =>
    pins.filter((pin) => !others.some((other) => JSON.stringify(other) === JSON.stringify(pin)));

  /** @type {(pin: Pin, others: Pin[]) => Pin} */
  function namedApart(pin, others) {
    let name = pin.name;
    for (let number = 2; others.some((other) => other.name === name); number++)
      name = `${[...pin.name].slice(0, 56).join("")} (${number})`;
    return { ...pin, name };
  }

  /** @type {(document: string, mayRemove: boolean) => void} */
  function store(document, mayRemove) {
    const before = localStorage.getItem(key);
    const [stored, now] = [pinsIn(before), pinsIn(document)];
    const isOwn = mayRemove && !notIn(stored, shown).length;
    const removed = notIn(shown, now).filter((pin) => isOwn || !notIn([pin], addedHere).length);
    const pins = notIn(stored, removed);
    for (const pin of notIn(notIn(now, shown), pins)) {
      if (pins.length === MOST_PINS) popdash.problems.showStock("storage-full");
      else if (pins.push(namedApart(pin, pins))) addedHere.push(pin);
    }
    // In the order on screen, which a change of name must not alter.
    const scenarios = pins.length === now.length && !notIn(pins, now).length ? now : pins;
    if (!pins.length) localStorage.removeItem(key);
    else localStorage.setItem(key, JSON.stringify({ ...JSON.parse(document || `${before}`), scenarios }));
  }

  /** @type {<Value>(work: () => Value) => Value | null} */
  function ifStorageWorks(work) {
    try {
      return work();
    } catch {
      return null; // It is blocked or full. The link still holds the pins.
    }
  }

  popdash.kept = {
    stored: () => ifStorageWorks(() => localStorage.getItem(key)),
    hasOthers: () => Boolean(ifStorageWorks(() => notIn(pinsIn(localStorage.getItem(key)), shown).length)),

    // Stores the pins after the user has changed them. On arriving at a dataset without pins, returns the stored ones.
    exchange(dataset, document, edits) {
      const hasArrived = key !== `popdash.scenarios.${dataset}`;
      if (hasArrived) [key, shown, addedHere] = [`popdash.scenarios.${dataset}`, [], []];
      const controls = edits.map(([control]) => control).filter((control) => CHANGES_PINS.test(control));
      if (controls.length) ifStorageWorks(() => store(document, !controls.includes("pins.open")));
      shown = pinsIn(document);
      return hasArrived && !document ? popdash.kept.stored() : null;
    },
  };
})();
