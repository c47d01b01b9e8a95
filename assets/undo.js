// The links from before each change. Unlike the browser's Back, it passes over mere looking around.
(() => {
  "use strict";

  const { page, targetOf } = popdash.shared;

  const MOST_STEPS = 200;
  const LOOKING_AROUND = /^(tab|topic|side|range|tool|lang|sort|since|year\.typed|pins\.restore|story\.(turn|go))$/;

  /** @typedef {{ link: string, edits: Edit[] }} Step */
  /** @type {Step[]} */
  const done = [];
  /** @type {Step[]} */
  const undone = [];

  /** @type {(from: Step[], to: Step[]) => Promise<void>} */
  async function turn(from, to) {
    await popdash.view.settled();
    const step = from.pop();
    if (!step) return;
    to.push({ link: popdash.view.link(), edits: step.edits });
    popdash.view.go(step.link, step.edits);
  }

  popdash.undo = {
    back: () => turn(done, undone),

    // Returns whether that was a step.
    note(link, edits) {
      if (edits.length && edits.every(([control]) => LOOKING_AROUND.test(control))) return false;
      done.push({ link, edits });
      done.splice(0, done.length - MOST_STEPS);
      undone.length = 0;
      return true;
    },

    show: () => document.querySelector("[data-action=undo]")?.toggleAttribute("disabled", !done.length),
  };

  document.addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key) || page === "data" || page === "embed") return;
    if (targetOf(event).matches("input, textarea")) return; // a box has its own
    event.preventDefault();
    if (key === "y" || event.shiftKey) turn(undone, done);
    else turn(done, undone);
  });
})();
