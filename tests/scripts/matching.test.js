const assert = require("node:assert/strict");
const { test } = require("node:test");
const { load } = require("./page.js");

const CHOICES = [
  { label: "Australia", codes: ["AU"] },
  { label: "Côte d’Ivoire", words: "Ivory Coast" },
  { label: "Equatorial Guinea" },
  { label: "Guinea-Bissau" },
  { label: "Guinea" },
  { label: "Türkiye", words: "Turkey トルコ" },
  { label: "Ukraine", codes: ["UA"] },
  { label: "United Kingdom", codes: ["GB", "UK"], words: "Great Britain" },
  { label: "United States", codes: ["US"], hint: "All residents" },
];
const { matching } = load(["matching"]);
const found = (typed) => matching.best(CHOICES, typed).map(({ label }) => label);

test("an exact code comes before a name that starts with it or holds it", () => {
  assert.deepEqual(found("uk"), ["United Kingdom", "Ukraine"]);
  assert.deepEqual(found("U.S."), ["United States", "Australia"]);
});

test("a whole name comes first, then its start, then a later word", () => {
  assert.deepEqual(found("guinea"), ["Guinea", "Guinea-Bissau", "Equatorial Guinea"]);
});

test("accents, case, width and the kind of kana do not matter", () => {
  for (const typed of ["turkiye", "ＴÜＲ", "とるこ", "ﾄﾙｺ"]) assert.deepEqual(found(typed), ["Türkiye"]);
  assert.deepEqual(found("cote d'iv"), ["Côte d’Ivoire"]);
});

test("other names and hints are searched too, in any order of words", () => {
  assert.deepEqual([found("britain great"), found("residents")], [["United Kingdom"], ["United States"]]);
});

test("a blank search finds everything, and nonsense or mere punctuation nothing", () => {
  assert.deepEqual([found(" ").length, found("atlantis"), found("?")], [CHOICES.length, [], []]);
});
