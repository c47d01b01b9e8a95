// A browser moves its slider as soon as a finger lands. Here that waits until the finger is clearly not scrolling.
(() => {
  "use strict";

  const SIDEWAYS_PX = 6;

  /** @type {{ start: PointerEvent, input: HTMLInputElement, before: string, wanted?: string } | null} */
  let undecided = null;

  addEventListener(
    "pointerdown",
    (start) => {
      const input = start.target;
      const isOnSlider = start.pointerType === "touch" && input instanceof HTMLInputElement && input.type === "range";
      undecided = isOnSlider ? { start, input, before: input.value } : null;
    },
    true,
  );

  addEventListener(
    "input",
    (event) => {
      if (event.target !== undecided?.input) return;
      [undecided.wanted, undecided.input.value] = [undecided.input.value, undecided.before];
      event.stopImmediatePropagation();
    },
    true,
  );

  /** @param {PointerEvent} event */
  function decide(event) {
    if (event.pointerId !== undecided?.start.pointerId) return;
    const { start, input, wanted } = undecided;
    const [across, down] = [Math.abs(event.clientX - start.clientX), Math.abs(event.clientY - start.clientY)];
    const isMeant = event.type === "pointerup" ? down < SIDEWAYS_PX : across > Math.max(SIDEWAYS_PX, down);
    if (!isMeant) return;
    undecided = null;
    if (wanted === undefined) return;
    input.value = wanted;
    input.dispatchEvent(new Event("input", { bubbles: true }));
  }
  addEventListener("pointermove", decide, true);
  addEventListener("pointerup", decide, true);

  // After a scroll, the keyboard must be heard again.
  for (const ending of ["touchend", "touchcancel"]) {
    addEventListener(ending, () => {
      undecided = null;
    });
  }
})();
