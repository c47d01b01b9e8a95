// The links from before each change. Unlike the browser's Back, it passes over mere looking around.
(() => {
  "use strict";

  const { page, targetOf } = popdash.shared;

  const MOST_STEPS = 200;
  const LOOKING_AROUND = /^(tab|topic|side|range|tool|lang|sort|since|year\.typed|pins\.restore|story\.(turn|go))$/;

  /** @typedef {{ link: string, kept: KeptChange[] }} Step */
  /** @type {Step[]} */
  const done = [];
  /** @type {Step[]} */
  const undone = [];

  /** @type {(from: Step[], to: Step[]) => Promise<void>} */
  async function turn(from, to) {
    await popdash.view.settled();
    const step = from.pop();
    if (!step) return;
    const kept = step.kept.reverse().flatMap((change) => popdash.kept.takeBack(change) ?? []);
    to.push({ link: popdash.view.link(), kept });
    popdash.view.go(step.link);
  }

  popdash.undo = {
    back: () => turn(done, undone),

    // Returns whether that was a step.
    note(link, edits) {
      if (edits.length && edits.every(([control]) => LOOKING_AROUND.test(control))) return false;
      done.push({ link, kept: [] });
      done.splice(0, done.length - MOST_STEPS);
      undone.length = 0;
      return true;
    },

    noteKept: (change) => done.at(-1)?.kept.push(change),

    show: () => document.querySelector("[data-action=undo]")?.toggleAttribute("disabled", !done.length),
  };

  document.addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key) || page === "data" || page === "embed") return;
    const target = targetOf(event);
    if (popdash.boxes.isBeingTyped(target) || target.matches("[type=search]")) return; // a text has its own
    event.preventDefault();
    if (key === "y" || event.shiftKey) turn(undone, done);
    else turn(done, undone);
  });
})();
