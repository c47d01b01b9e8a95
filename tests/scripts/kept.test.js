const assert = require("node:assert/strict");
const { test } = require("node:test");
const { load } = require("./page.js");

function open() {
  const stored = new Map();
  const localStorage = {
    getItem: (key) => stored.get(key) ?? null,
    setItem: (key, value) => stored.set(key, value),
    removeItem: (key) => stored.delete(key),
  };
  const { kept } = load(["kept"], { localStorage });
  kept.exchange("jpn", "pins", [["pins.add", ""]]);
  return kept;
}

test("pins come back once, on returning to their dataset", () => {
  const kept = open();
  assert.deepEqual(
    ["sgp", "jpn", "jpn"].map((dataset) => kept.exchange(dataset, "", [])),
    [null, "pins", null],
  );
});

test("a link's own pins neither give way to the kept ones nor replace them", () => {
  const kept = open();
  kept.exchange("sgp", "", []);
  assert.equal(kept.exchange("jpn", "a colleague's", []), null);
  kept.exchange("sgp", "", []);
  assert.equal(kept.exchange("jpn", "", []), "pins");
});

test("removing the last pin forgets them", () => {
  const kept = open();
  kept.exchange("jpn", "", [["pins.remove", "0"]]);
  kept.exchange("sgp", "", []);
  assert.equal(kept.exchange("jpn", "", []), null);
});

test("blocked storage keeps nothing", () => {
  const localStorage = {
    getItem() {
      throw new Error("Blocked.");
    },
  };
  assert.equal(load(["kept"], { localStorage }).kept.exchange("jpn", "", []), null);
});
