// A slider hears of a finger only once that has moved sideways, so that a swipe over it scrolls the page.
(() => {
  "use strict";

  const { targetOf } = popdash.shared;

  const SIDEWAYS_PX = 6;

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
