// What is typed into a box stays there: while it is being typed, and after the server has refused it.
(() => {
  "use strict";

  const { targetOf } = popdash.shared;

  /**
   * The reason, by control. Those of a table are under its `rows` edit.
   * @type {Map<string, string>}
   */
  const refused = new Map();
  /** @type {HTMLInputElement | null} */
  let beingTyped = null;

  /** @param {HTMLElement} input */
  const controlOf = (input) => input.dataset.control ?? JSON.parse(input.id).control;
  /** @param {string} control */
  const inputOf = (control) =>
    document.querySelector(`[data-control="${CSS.escape(control)}"]`) ??
    [...document.querySelectorAll(".box input")].find((input) => controlOf(input) === control);

  /** @param {string} control */
  function giveUp(control) {
    refused.delete(control);
    inputOf(control)?.removeAttribute("aria-invalid");
  }

  popdash.boxes = {
    isRefused: (control) => refused.has(control),
    giveUp,

    held: () => [...refused.keys(), ...(beingTyped?.isConnected ? [controlOf(beingTyped)] : [])],

    // Returns the reasons of all that are still refused.
    receive(sent, reasons) {
      for (const [control] of sent) giveUp(control);
      for (const [control, reason] of Object.entries(reasons)) refused.set(control, reason);
      for (const control of refused.keys()) {
        const input = inputOf(control);
        if (input?.checkVisibility?.() ?? input) input?.setAttribute("aria-invalid", "true");
        else giveUp(control);
      }
      return [...refused.values()];
    },

    giveUpAll() {
      for (const control of refused.keys()) giveUp(control);
    },

    // A button must not act on a form that shows something else than the server has.
    async areInOrder(button) {
      await popdash.view.settled();
      for (const [control, reason] of refused) {
        const input = inputOf(control);
        if (input?.closest("dialog") !== button.closest("dialog")) continue;
        popdash.problems.show([reason]);
        (input.querySelector("input") ?? input).focus();
        return false;
      }
      return true;
    },
  };

  document.addEventListener("input", ({ target }) => {
    if (target instanceof HTMLInputElement && target.matches(".box input, .year-now input")) beingTyped = target;
  });
  for (const ending of ["change", "focusout"]) {
    document.addEventListener(ending, ({ target }) => {
      if (target === beingTyped) beingTyped = null;
    });
  }

  // Safari leaves the focus in a box when a button is pressed, so the box would never report.
  document.addEventListener("pointerdown", (event) => {
    const focused = document.activeElement;
    if (focused instanceof HTMLInputElement && targetOf(event).closest("button, summary, a")) focused.blur();
  });

  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && targetOf(event).closest("[aria-invalid]")) popdash.view.dropRefused();
  });
})();
