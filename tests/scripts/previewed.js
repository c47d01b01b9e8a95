// Reads a kit, the server's screen and some positions of the sliders. Writes what the browser makes of each.
const { readFileSync } = require("node:fs");
const { load } = require("./page.js");

const scripts = ["assumptions", "blanks", "cohorts", "formulas", "indicators", "numbers", "preview"];
const page = load(["templates", ...scripts.map((name) => `preview/${name}`)]);
const { kit, screen, moves, years } = JSON.parse(readFileSync(0, "utf8"));
const preview = page.preview.of(kit);

const results = moves.map((positions) => {
  const { ours, steps } = preview.run(positions);
  const { texts, charts, controls } = preview.screenAt(positions, screen);
  const ownTexts = Object.entries(texts).filter(([, text]) => typeof text === "function");
  return {
    moved: Object.keys(positions),
    fits: preview.fits(screen),
    indicators: ours,
    people: steps.map(({ people }) => [...people]),
    controls,
    texts: Object.fromEntries(ownTexts.map(([name, text]) => [name, years.map(text)])),
    figures: Object.fromEntries(
      Object.entries(charts).map(([name, chart]) => [
        name,
        years.map((at) => page.templates.fill(chart.template, chart, at)),
      ]),
    ),
  };
});
process.stdout.write(JSON.stringify(results));
