const assert = require("node:assert/strict");
const { test } = require("node:test");
const { load, settled } = require("./page.js");

// Each request waits in `asked` until the test answers it.
async function open(isPreviewed = false) {
  const [asked, shown, steps, nothing] = [[], [], [], () => {}];
  const location = { pathname: "/embed", search: "?first", hash: "" };
  const document = {
    body: { classList: { add: nothing, remove: nothing, toggle: nothing, contains: nothing } },
    addEventListener: nothing,
    activeElement: { matches: () => true },
  };
  const parts = {
    address: { write: nothing, startEntry: nothing, cancel: nothing },
    boxes: { receive: () => [], giveUpAll: nothing },
    screen: { receive: nothing, settings: nothing, draw: nothing, updateControls: nothing },
    live: { sliderTypedInto: nothing, slide: () => isPreviewed, receive: nothing },
    story: { stepFor: nothing, receive: nothing },
    keptStories: { receive: nothing },
    undo: { note: (link) => steps.push(link) },
    problems: { show: (texts) => shown.push(...texts) },
    year: { receive: nothing, pause: nothing, isPlaying: () => false, value: () => 2060 },
    requests: {
      screen: (link, edits) => new Promise((resolve, reject) => asked.push({ link, edits, resolve, reject })),
      refusalIn: (response) => response.text(),
    },
  };
  const page = load(["gestures", "view"], {
    location,
    document,
    parts,
    addEventListener: nothing,
    requestAnimationFrame: nothing,
  });
  function answer(query) {
    const screen = { texts: {}, controls: {}, props: {}, settings: {} };
    asked.shift().resolve({ ok: true, status: 200, json: async () => ({ query, problems: [], screen }) });
    return settled();
  }
  page.view.openLink();
  await answer("first");
  return { ...page, asked, shown, steps, answer, location };
}

test("one request is in flight, and only a slider's last value follows it", async () => {
  const { view, asked, answer } = await open();
  for (const value of ["1", "2", "3"]) view.edit("tfr", value);
  view.edit("e0", "90");
  assert.deepEqual(
    asked.map(({ edits }) => edits.join(" ")),
    ["tfr,1"],
  );
  await answer("tfr=1");
  assert.deepEqual(
    asked.map(({ link, edits }) => [link, edits.join(" ")]),
    [["tfr=1&year=2060", "tfr,3 e0,90"]],
  );
});

test("edits that did not reach the server are sent again, before later ones", async () => {
  const { view, asked, advance } = await open();
  view.edit("tfr", "1");
  asked.shift().reject(new TypeError("Offline."));
  await settled();
  view.edit("e0", "90");
  advance(1500);
  await settled();
  assert.deepEqual(
    asked.map(({ edits }) => edits.join(" ")),
    ["tfr,1 e0,90"],
  );
});

test("a reply to an earlier link is dropped", async () => {
  const { view, asked, answer, location } = await open();
  view.edit("tfr", "1");
  location.search = "?second";
  view.openLink();
  await answer("tfr=1");
  assert.deepEqual(
    asked.map(({ link, edits }) => [link, edits]),
    [["second", []]],
  );
});

test("a refused edit is explained, and is not sent again", async () => {
  const { view, asked, shown, advance } = await open();
  view.edit("tfr", "1");
  asked.shift().resolve({ ok: false, status: 413, text: async () => "Too large." });
  await settled();
  advance(10000);
  await settled();
  assert.deepEqual([shown, asked, view.link()], [["Too large."], [], "first&year=2060"]);
});

test("a run of one slider is one step back, and an edit made before its reply is another", async () => {
  const { view, steps, answer } = await open();
  view.edit("tfr", "1");
  await answer("tfr=1");
  view.edit("tfr", "2");
  view.edit("e0", "90");
  await answer("tfr=2");
  await answer("tfr=2&e0=90");
  assert.deepEqual(steps, ["first&year=2060", "tfr=2&year=2060"]);
});

test("a previewed slider asks the server once, when the hand rests", async () => {
  const { view, asked, advance } = await open(true);
  for (const value of ["1", "2", "3"]) {
    view.edit("tfr", value);
    advance(200);
  }
  assert.deepEqual([asked, view.isBusy()], [[], true]);
  advance(100);
  assert.deepEqual(
    asked.map(({ edits }) => edits.join(" ")),
    ["tfr,3"],
  );
});
