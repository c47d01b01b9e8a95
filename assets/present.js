// The presenter's keys. popdash/web/pages/present.py lists them for the help dialog.
(function (popdash) {
  "use strict";

  if (!location.pathname.endsWith("/present")) return;

  const edit = (control, value = "") => () => popdash.view.edit(control, value);
  const [next, previous] = [edit("story.turn", "1"), edit("story.turn", "-1")];
  const CLICKER = { PageDown: next, PageUp: previous };
  const ARROWS = { ArrowRight: next, ArrowDown: next, ArrowLeft: previous, ArrowUp: previous };
  const CHARACTERS = {
    0: edit("view", "all"),
    1: edit("view", "pyramid"),
    2: edit("view", "shares"),
    3: edit("view", "support"),
    4: edit("view", "growth"),
    a: edit("story.add"),
    d: edit("theme"),
    f: () => popdash.actions.fullScreen(),
    "?": () => popdash.actions.open("keys"),
  };

  // A control that has the keyboard's focus keeps the keys that work it, but never the clicker's.
  function commandFor({ key, target }) {
    if (target.closest("dialog, .dash-dropdown-content")) return null;
    if (target.matches("input")) return key in CLICKER && (() => (target.blur(), CLICKER[key]()));
    if (key === " ") return target.closest("button, summary, a") ? null : popdash.year.togglePlay;
    if (key in ARROWS) return target.closest("[role=slider], .dash-dropdown") ? null : ARROWS[key];
    return CLICKER[key] ?? (document.documentElement.dataset.keys === "on" && CHARACTERS[key.toLowerCase()]);
  }

  addEventListener(
    "keydown",
    (event) => {
      const command = !event.ctrlKey && !event.metaKey && !event.altKey && commandFor(event);
      if (!command) return;
      event.preventDefault();
      event.stopPropagation();
      command();
    },
    true,
  );

  // After a question answered with the mouse, the keys must move the story again, not the slider.
  let usedPointer = false;
  const release = () => usedPointer && document.activeElement.matches("main :is([role=slider], button:not([aria-expanded=true]))") && document.activeElement.blur();
  addEventListener("pointerdown", () => (usedPointer = true), true);
  addEventListener("keydown", () => (usedPointer = false), true);
  addEventListener("pointerup", () => setTimeout(release));
  addEventListener("focusin", () => !document.querySelector(":active") && setTimeout(release));
  addEventListener("change", ({ target }) => target.matches("main .box input") && target.matches(":focus") && setTimeout(() => target.blur()));
})((window.popdash ??= {}));
