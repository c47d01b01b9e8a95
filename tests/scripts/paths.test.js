const assert = require("node:assert/strict");
const { test } = require("node:test");
const { load } = require("./page.js");

const { paths } = load(["paths"]);
const scales = { x: (value) => 5 + 10 * value, y: (value) => 100 - value };
const pathsOf = (more) => paths.of({ mode: "lines", x: [1, 2, 3], y: [10, 20, 30], ...more }, scales);

test("a line goes through its points, to a hundredth of a pixel", () => {
  assert.deepEqual(pathsOf({ y: [0, 1 / 3, 30] }), { lines: ["M15,100L25,99.67L35,70"], fill: null });
});

test("a missing value breaks a line, unless its gaps are connected", () => {
  assert.deepEqual(pathsOf({ y: [10, null, 30] }).lines, ["M15,90", "M35,70"]);
  assert.deepEqual(pathsOf({ x: [null, 2, null] }).lines, ["M25,80"]);
  assert.deepEqual(pathsOf({ y: [10, null, 30], connectgaps: true }).lines, ["M15,90L35,70"]);
});

test("steps go up before they go across", () => {
  assert.deepEqual(pathsOf({ line: { shape: "vh" } }).lines, ["M15,90L15,80L25,80L25,70L35,70"]);
});

test("a fill closes on itself, or on an axis's zero", () => {
  const line = "M15,90L25,80L35,70";
  assert.equal(pathsOf({ fill: "toself" }).fill, `${line}Z`);
  assert.equal(pathsOf({ fill: "tozeroy" }).fill, `${line}L35,100L15,100Z`);
  assert.equal(pathsOf({ fill: "tozerox" }).fill, `${line}L5,70L5,90Z`);
});

test("anything else is left to Plotly", () => {
  for (const more of [
    { mode: "lines+markers" },
    { line: { shape: "spline" } },
    { fill: "tonexty" },
    { x: [], y: [] },
  ]) {
    assert.equal(pathsOf(more), null);
  }
});
