const assert = require("node:assert/strict");
const { test } = require("node:test");
const { load } = require("./page.js");

const parts = { charts: { heldTemplates: () => ["a", "b"] } };
const { requests } = load(["requests"], { parts, fetch: (address, options) => ({ address, ...options }) });

test("edits follow the link in order, and keep their own signs", () => {
  const { address } = requests.screen(
    "dataset=x",
    [
      ["name", "A&B=C"],
      ["tfr", "+1"],
    ],
    "",
  );
  const sent = new URLSearchParams(address.replace("_screen?", ""));
  assert.deepEqual(sent.getAll("_edit"), ["name=A&B=C", "tfr=+1"]);
  assert.deepEqual([sent.get("dataset"), sent.get("_held")], ["x", "a,b"]);
});

test("a link that is too long for an address is posted", () => {
  const story = "x".repeat(3000);
  const { address, method, body } = requests.screen(`story=${story}`, [], "");
  assert.deepEqual([address, method, body.get("story")], ["_screen", "POST", story]);
});

test("a refusal is the server's sentence, or else the proxy's status", async () => {
  assert.equal(await requests.refusalIn(new Response('{"error": "Too large."}', { status: 413 })), "Too large.");
  assert.equal(
    await requests.refusalIn(new Response("<html>", { status: 502, statusText: "Bad Gateway" })),
    "502 Bad Gateway",
  );
});
