const assert = require("node:assert/strict");
const { test } = require("node:test");
const { load } = require("./page.js");

// Each letter is a pin. Its capital has the same name, and another assumption.
const pinOf = (letter) => ({ name: letter.toLowerCase(), levers: [["tfr", letter]] });
const documentOf = (letters) => (letters ? JSON.stringify({ scenarios: [...letters].map(pinOf) }) : "");

// A browser in which the user has just kept these pins.
function open(mine) {
  const [items, changes, problems] = [new Map(), [], []];
  const localStorage = {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
  };
  const parts = {
    undo: { noteKept: (change) => changes.push(change) },
    problems: { showStock: (name) => problems.push(name) },
  };
  const { kept } = load(["kept"], { localStorage, parts });
  const show = (letters, edit) => kept.exchange("jpn", documentOf(letters), edit ? [[`pins.${edit}`, ""]] : []);
  const stored = () =>
    JSON.parse(kept.stored())
      ?.scenarios.map(({ name }) => name)
      .join("");
  const leave = () => kept.exchange("sgp", "", []);
  show(mine, "add");
  return { kept, show, stored, leave, changes, problems };
}

test("pins come back once, on returning to their dataset", () => {
  const { show, leave } = open("a");
  assert.deepEqual([leave(), show(""), show("")], [null, documentOf("a"), null]);
});

test("a link's own pins neither give way to the kept ones nor replace them", () => {
  const { kept, show, stored, leave } = open("a");
  leave();
  assert.deepEqual([show("x"), stored(), kept.hasOthers()], [null, "a", true]);
});

test("beside someone else's pins, only what the user adds is stored, and only that can be removed", () => {
  const { show, stored, leave } = open("ab");
  leave();
  show("ax");
  const after = (letters, edit) => [show(letters, edit), stored()][1];
  assert.deepEqual(
    [after("axc", "add"), after("ac", "remove"), after("c", "remove"), after("", "remove")],
    ["abc", "abc", "abc", "ab"],
  );
});

test("opening a file adds its pins, under other names where need be, and drops none", () => {
  const { show, stored } = open("ab");
  show("Ax", "open");
  assert.equal(stored(), "aba (2)x");
});

test("a full store keeps the old pins, and says so", () => {
  const { show, stored, problems } = open("abcdef");
  show("x", "open");
  assert.deepEqual([stored(), problems], ["abcdef", ["storage-full"]]);
});

test("a renamed pin keeps its place, and removing the last one forgets them", () => {
  const { show, stored } = open("ab");
  show("cb", "rename");
  assert.equal(stored(), "cb");
  show("", "remove");
  assert.equal(stored(), undefined);
});

test("taking a change back touches only its own pins, whatever has been shown since", () => {
  const { kept, show, stored, leave, changes } = open("a");
  leave();
  show("x");
  show("xb", "add");
  show("xba", "restore");
  const redo = kept.takeBack(changes.pop());
  assert.equal(stored(), "a");
  kept.takeBack(redo);
  assert.equal(stored(), "ab");
});

test("a removed pin is taken back to its place", () => {
  const { kept, show, stored, changes } = open("ab");
  show("b", "remove");
  kept.takeBack(changes.pop());
  assert.equal(stored(), "ab");
});

test("blocked storage keeps nothing", () => {
  const localStorage = {
    getItem() {
      throw new Error("Blocked.");
    },
  };
  const { kept } = load(["kept"], { localStorage });
  assert.equal(kept.exchange("jpn", "", [["pins.remove", "0"]]), null);
});
