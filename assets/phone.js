// On a phone, one chart and one slider show at a time. The choice is the screen's own, and no part of a link.
(() => {
  "use strict";

  const { targetOf } = popdash.shared;

  const SIDEWAYS_PX = 6;

  /** @type {Record<string, string>} */
  const chosen = { chart: "population", lever: "tfr" };
  /** @type {string | undefined} */
  let lastTab;

  function mark() {
    for (const [kind, name] of Object.entries(chosen)) {
      if (document.body.dataset[`${kind}Shown`] !== name) document.body.dataset[`${kind}Shown`] = name;
    }
    for (const chip of document.querySelectorAll("[data-action=showOne]")) {
      const [kind, name] = (chip.dataset.value ?? "").split(":");
      const isPressed = String(chosen[kind] === name);
      if (chip.ariaPressed !== isPressed) chip.ariaPressed = isPressed;
    }
  }

  popdash.phone = {
    // The other tabs need the room, so they start with the sheet folded.
    show(tab) {
      if (tab !== lastTab) {
        chosen.lever = tab === "overview" ? chosen.lever || "tfr" : "";
        document.querySelector("main")?.scrollTo(0, 0);
      }
      lastTab = tab;
      mark();
    },

    choose(kind, name, mayFold) {
      chosen[kind] = mayFold && kind === "lever" && chosen.lever === name ? "" : name;
      mark();
      popdash.view.draw();
    },
  };

  // A slider hears of a finger only once that has moved sideways, so that a swipe over it scrolls the page.
  /** @type {PointerEvent | null} */
  let touch = null;

  addEventListener(
    "pointerdown",
    (event) => {
      if (event.pointerType !== "touch" || !event.isTrusted || !targetOf(event).closest(".dash-slider-root")) return;
      touch = event;
      event.stopImmediatePropagation();
    },
    true,
  );

  /** @param {PointerEvent} event */
  function decide(event) {
    if (!touch || event.pointerId !== touch.pointerId) return;
    const [across, down] = [Math.abs(event.clientX - touch.clientX), Math.abs(event.clientY - touch.clientY)];
    const isMeant = event.type === "pointerup" ? down < SIDEWAYS_PX : across > Math.max(SIDEWAYS_PX, down);
    const start = touch;
    if (isMeant || event.type !== "pointermove") touch = null;
    if (isMeant && event.type !== "pointercancel") start.target?.dispatchEvent(new PointerEvent("pointerdown", start));
    else event.stopImmediatePropagation();
  }
  for (const name of /** @type {const} */ (["pointermove", "pointerup", "pointercancel"]))
    addEventListener(name, decide, true);
})();
