const assert = require("node:assert/strict");
const { test } = require("node:test");
const { load } = require("./page.js");

function open(years, chosen, first = years[0]) {
  const page = load(["year"], { parts: { gestures: { drag: () => null }, view: { yearMoved() {} } } });
  page.year.receive(years, chosen, first);
  return page;
}

test("the cursor keeps its year in another timeline, or the nearest one", () => {
  const { year } = open([2020, 2021, 2022, 2023, 2024], 2024);
  year.receive([2015, 2020, 2025, 2030], null, 2015);
  assert.deepEqual([year.value(), year.index()], [2025, 2]);
});

test("an arrow key reaches figures that are five years apart, and stops at the end", () => {
  const { year } = open([2020, 2025], 2020);
  const reached = [1, 1, -1].map((step) => {
    year.slide(year.value() + step);
    return year.value();
  });
  assert.deepEqual(reached, [2025, 2025, 2020]);
});

test("playback stops at the last year, and starts again from the first on the axis", () => {
  const { year, advance } = open([1950, 2020, 2021, 2022, 2023], 2020, 2020);
  year.togglePlay();
  assert.deepEqual([year.value(), year.isPlaying()], [2021, true]);
  advance(1000);
  assert.deepEqual([year.value(), year.isPlaying()], [2023, false]);
  year.togglePlay();
  assert.equal(year.value(), 2020);
});

test("choosing a year ends playback", () => {
  const { year, advance } = open([2020, 2021, 2022, 2023], 2020);
  year.togglePlay();
  year.choose(2020);
  advance(1000);
  assert.equal(year.value(), 2020);
});
