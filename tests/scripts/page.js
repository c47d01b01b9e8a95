// Runs scripts from assets/ without a browser, on a clock that only a test moves.
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { compileFunction } = require("node:vm");

function createClock() {
  const timers = new Set();
  let now = 0;
  return {
    performance: { now: () => now },
    setTimeout(run, ms = 0) {
      const timer = { run, at: now + ms };
      timers.add(timer);
      return timer;
    },
    clearTimeout: (timer) => timers.delete(timer),
    advance(ms) {
      const end = now + ms;
      for (;;) {
        const [next] = [...timers].sort((first, second) => first.at - second.at);
        if (!next || next.at > end) break;
        timers.delete(next);
        now = next.at;
        next.run();
      }
      now = end;
    },
  };
}

// `globals` stand in for the browser's, and `parts` for the scripts that are not loaded.
function load(names, { parts, ...globals } = {}) {
  const clock = createClock();
  const window = { location: { pathname: "/" }, document: { querySelector: () => null }, ...clock, ...globals };
  window.window = window;
  for (const name of ["_shared", ...names]) {
    const filename = join(__dirname, "../../assets", `${name}.js`);
    compileFunction(readFileSync(filename, "utf8"), [], { filename, contextExtensions: [window] })();
  }
  return { ...Object.assign(window.popdash, parts), advance: clock.advance };
}

// Lets every promise that can settle do so.
const settled = () => new Promise(setImmediate);

module.exports = { load, settled };
