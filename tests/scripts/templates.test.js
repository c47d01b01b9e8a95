const assert = require("node:assert/strict");
const { test } = require("node:test");
const { load } = require("./page.js");

const { templates, shared } = load(["templates"]);

test("markers are resolved at any depth, and within each other", () => {
  const template = { data: [{ x: { live: 0 }, y: { live: 1 }, name: null }], layout: { range: { held: 0 } } };
  const values = { live: [[1, null], { yearly: [[10], [20]] }], held: [[0, 5]] };
  assert.deepEqual(templates.fill(template, values, 1), {
    data: [{ x: [1, null], y: [20], name: null }],
    layout: { range: [0, 5] },
  });
});

test("what Plotly does to a figure does not reach its template", () => {
  const [template, values] = [{ margin: { l: 4 }, range: { held: 0 } }, { held: [[0, 5]] }];
  const figure = templates.fill(template, values, 0);
  figure.margin.l = 40;
  figure.range[1] = 50;
  assert.deepEqual(templates.fill(template, values, 0), { margin: { l: 4 }, range: [0, 5] });
});

test("differenced rows are summed once, however often they are read", () => {
  // Each cohort moves up one age and loses one person.
  const node = {
    yearly: [
      [10, 10, 10],
      [7, -8, 0],
    ],
    isDifferenced: true,
  };
  const rows = [1, 0, 1].map((year) => templates.fill(node, {}, year).join());
  assert.deepEqual(rows, ["7,9,19", "10,20,30", "7,9,19"]);
});

test("only live and yearly attributes count as changing", () => {
  const changing = { x: { live: 0 }, y: { yearly: [[1]] } };
  assert.deepEqual(templates.changingIn({ ...changing, name: null, text: { held: 0 } }), changing);
  assert.equal(templates.changingIn({ x: [1], line: { width: 2 } }), null);
});

test("late values are found by their places", () => {
  const data = [
    { x: { live: 0 }, y: { live: 1, isLate: true } },
    { name: null, y: { live: 2, isLate: true } },
  ];
  assert.deepEqual(templates.lateIn({ data }), [1, 2]);
});

test("a user's text is unescaped once", () => {
  assert.equal(shared.unescaped("&lt;b&gt; &amp; &amp;lt;"), "<b> & &lt;");
});
