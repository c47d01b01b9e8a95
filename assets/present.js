// The presenter's keys. popdash/web/pages/present.py lists them for the help dialog.
(() => {
  "use strict";

  const { page, targetOf } = popdash.shared;

  if (page !== "present") return;

  /** @typedef {() => unknown} Command */

  /** @type {(control: string, value?: string) => Command} */
  const edit =
    (control, value = "") =>
    () =>
      popdash.view.edit(control, value);
  const [next, previous] = [edit("story.turn", "1"), edit("story.turn", "-1")];
  /** @type {Record<string, Command>} */
  const CLICKER = { PageDown: next, PageUp: previous };
  /** @type {Record<string, Command>} */
  const ARROWS = { ArrowRight: next, ArrowDown: next, ArrowLeft: previous, ArrowUp: previous };
  /** @type {Record<string, Command>} */
  const CHARACTERS = {
    0: edit("view", "all"),
    1: edit("view", "pyramid"),
    2: edit("view", "shares"),
    3: edit("view", "support"),
    4: edit("view", "growth"),
    5: edit("view", "population"),
    a: edit("story.add"),
    d: edit("theme"),
    f: () => popdash.actions.fullScreen(),
    "?": () => popdash.actions.open("keys"),
  };

  /**
   * A control that has the keyboard's focus keeps the keys that work it, but never the clicker's.
   * @type {(key: string, target: HTMLElement) => Command | null | false}
   */
  function commandFor(key, target) {
    if (target.closest("dialog, .dash-dropdown-content")) return null;
    if (target.matches("input:not([type=range])")) {
      if (!(key in CLICKER)) return null;
      return () => {
        target.blur();
        CLICKER[key]();
      };
    }
    if (key === " ") return target.closest("button, summary, a") ? null : popdash.year.togglePlay;
    if (key in ARROWS) return target.closest("[type=range], .dash-dropdown") ? null : ARROWS[key];
    return CLICKER[key] ?? (document.documentElement.dataset.keys === "on" && CHARACTERS[key.toLowerCase()]);
  }

  addEventListener(
    "keydown",
    (event) => {
      const command = !event.ctrlKey && !event.metaKey && !event.altKey && commandFor(event.key, targetOf(event));
      if (!command) return;
      event.preventDefault();
      event.stopPropagation();
      command();
    },
    true,
  );

  // After a question answered with the mouse, the keys must move the story again, not the slider.
  let usedPointer = false;
  function release() {
    const focused = document.activeElement;
    if (!usedPointer || !(focused instanceof HTMLElement)) return;
    if (focused.matches("main :is([type=range], button:not([aria-expanded=true]))")) focused.blur();
  }
  for (const name of ["pointerdown", "keydown"]) {
    addEventListener(
      name,
      () => {
        usedPointer = name === "pointerdown";
      },
      true,
    );
  }
  addEventListener("pointerup", () => setTimeout(release));
  addEventListener("focusin", () => !document.querySelector(":active") && setTimeout(release));
  addEventListener("change", (event) => {
    const target = targetOf(event);
    if (target.matches("main .box input:focus")) setTimeout(() => target.blur());
  });
})();
