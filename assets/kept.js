// Keeps each dataset's pinned scenarios in this browser, as the same document that "Save to a file" writes.
// A stored scenario is dropped only when the user removes it from a view that shows all of the stored ones,
// so a link or a file from someone else can never erase any.
(() => {
  "use strict";

  const MOST_PINS = 6;
  const CHANGES_PINS = /^pins\.(add|preset|rename|remove|open)/;

  let key = "";
  /** @type {Pin[]} */
  let shown = [];
  /** @type {Pin[]} */
  let addedHere = []; // these can be removed again, even beside someone else's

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

  /**
   * Returns what it did, which is less than was asked where there is no room.
   * @param {KeptChange} change
   * @returns {KeptChange}
   */
  function apply({ key, document, removed, added, order }) {
    const stored = pinsIn(localStorage.getItem(key));
    const pins = notIn(stored, removed);
    for (const pin of notIn(added, pins)) {
      if (pins.length === MOST_PINS) popdash.problems.showStock("storage-full");
      else pins.push(namedApart(pin, pins));
    }
    // In the order on screen, which a change of name must not alter.
    const scenarios = pins.length === order.length && !notIn(pins, order).length ? order : pins;
    if (!pins.length) localStorage.removeItem(key);
    else localStorage.setItem(key, JSON.stringify({ ...JSON.parse(document), scenarios }));
    return { key, document, removed: notIn(stored, pins), added: notIn(pins, stored), order: stored };
  }

  /** @type {(document: string, mayRemove: boolean) => void} */
  function store(document, mayRemove) {
    const [before, now] = [localStorage.getItem(key), pinsIn(document)];
    const isOwn = !notIn(pinsIn(before), shown).length;
    const removed = notIn(shown, now).filter((pin) => mayRemove && (isOwn || !notIn([pin], addedHere).length));
    const done = apply({ key, document: document || `${before}`, removed, added: notIn(now, shown), order: now });
    addedHere.push(...done.added);
    if (done.added.length || done.removed.length) popdash.undo.noteKept(done);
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

    // It touches only the pins of that change, whatever the page has shown since. Returns the change that redoes it.
    takeBack: (change) => ifStorageWorks(() => apply({ ...change, removed: change.added, added: change.removed })),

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
