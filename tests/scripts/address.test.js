const assert = require("node:assert/strict");
const { test } = require("node:test");
const { load } = require("./page.js");

function open(pathname = "/") {
  const [location, changes, browser] = [{ pathname, search: "", hash: "" }, [], { refuses: false }];
  const recording = (kind) => (_state, _title, search) => {
    if (browser.refuses) throw new Error("Too many changes.");
    location.search = search;
    changes.push(`${kind} ${search}`);
  };
  const history = { pushState: recording("push"), replaceState: recording("replace") };
  return { ...load(["address"], { location, history }), location, changes, browser };
}

test("an entry is one step back, however many changes follow it", () => {
  const { address, changes } = open();
  address.startEntry();
  for (const search of ["?a", "?a", "?b"]) address.write(() => search, false);
  assert.deepEqual(changes, ["push ?a", "replace ?b"]);
});

test("an embed adds nothing to its host's history", () => {
  const { address, changes } = open("/embed");
  address.startEntry();
  address.write(() => "?a", false);
  assert.deepEqual(changes, ["replace ?a"]);
});

test("a held key stays within Safari's 100 changes in 30 seconds, and ends on the last address", () => {
  const { address, advance, changes, location } = open();
  let presses = 0;
  while (presses < 1000) {
    presses += 1;
    address.write(() => `?${presses}`, false);
    advance(30);
  }
  assert.ok(changes.length > 90 && changes.length <= 100, `${changes.length} changes`);
  advance(400);
  assert.equal(location.search, "?1000");
});

test("a drag waits, and then writes where it has got to", () => {
  const { address, advance, changes } = open();
  let value = 0;
  for (; value < 3; value++) address.write(() => `?${value}`, true);
  assert.deepEqual(changes, []);
  advance(400);
  assert.deepEqual(changes, ["replace ?3"]);
});

test("a cancelled write leaves neither an address nor an entry", () => {
  const { address, advance, changes } = open();
  address.startEntry();
  address.write(() => "?old", true);
  address.cancel();
  advance(1000);
  address.write(() => "?new", false);
  assert.deepEqual(changes, ["replace ?new"]);
});

test("a change that the browser refuses is tried again", () => {
  const { address, advance, changes, browser } = open();
  browser.refuses = true;
  address.startEntry();
  address.write(() => "?a", false);
  browser.refuses = false;
  advance(1500);
  assert.deepEqual(changes, ["push ?a"]);
});
