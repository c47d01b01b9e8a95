const assert = require("node:assert/strict");
const { test } = require("node:test");
const { load } = require("./page.js");

const { reshape } = load(["paths", "reshape"]);
const AXES = { xaxis: { l2p: (value) => 10 * value }, yaxis2: { l2p: (value) => 100 - value } };
const AREA = { type: "scatter", mode: "lines", fill: "toself", yaxis: "y2", x: [1, 2], y: [10, 20] };
const LABEL = { type: "scatter", mode: "text", yaxis: "y2", x: [1], y: [10], text: ["A"] };

function element(attributes) {
  return {
    attributes,
    getAttribute: (name) => attributes[name] ?? null,
    setAttribute: (name, value) => Object.assign(attributes, { [name]: value }),
  };
}

function plotOf(elements, axes = AXES) {
  return { _fullLayout: axes, querySelector: () => ({ querySelectorAll: (selector) => elements[selector] ?? [] }) };
}

const area = (d = "M10,90L20,80") => ({ "path.js-line": [element({ d })], "path.js-fill": [element({ d })] });

test("a line and its fill move together", () => {
  const drawn = area();
  assert.ok(reshape.recognises(plotOf(drawn), AREA));
  assert.ok(reshape.move(plotOf(drawn), { ...AREA, y: [30, 40] }));
  assert.deepEqual(
    Object.values(drawn).map(([{ attributes }]) => attributes.d),
    ["M10,70L20,60", "M10,70L20,60Z"],
  );
});

test("a label moves, and its text stays text", () => {
  const label = element({ x: "10", y: "90" });
  assert.ok(reshape.recognises(plotOf({ text: [label] }), LABEL));
  assert.ok(reshape.move(plotOf({ text: [label] }), { ...LABEL, y: [25], text: ["&lt;b&gt;"] }));
  assert.deepEqual([label.attributes.y, label.textContent], ["75", "<b>"]);
});

test("a drawing at other pixels is not recognised", () => {
  for (const d of ["M10,90.5L20,80", "M20,180L40,160", ""]) assert.ok(!reshape.recognises(plotOf(area(d)), AREA));
  assert.ok(!reshape.recognises(plotOf({ text: [element({ transform: "translate(10,90)" })] }), LABEL));
});

test("nothing moves where a part of the drawing, or of Plotly, is missing", () => {
  const drawn = area();
  const plots = [
    plotOf({ "path.js-line": drawn["path.js-line"] }),
    plotOf({ "path.js-fill": drawn["path.js-fill"] }),
    plotOf(drawn, null),
    plotOf(drawn, { ...AXES, yaxis2: {} }),
    { ...plotOf(drawn), querySelector: () => null },
  ];
  for (const plot of plots) assert.equal(reshape.move(plot, { ...AREA, y: [30, 40] }), false);
  for (const [{ attributes }] of Object.values(drawn)) assert.equal(attributes.d, "M10,90L20,80");
});
