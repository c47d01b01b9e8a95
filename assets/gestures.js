// Where one movement of the hand ends and the next begins. One drag, or one run of key presses, is one step back.
(() => {
  "use strict";

  const { targetOf } = popdash.shared;

  const SAME_GESTURE_MS = 800;

  /** @type {{ control?: string } | null} */
  let drag = null; // while a slider or a point is held
  let lastEdit = { control: "", at: 0 };

  const isOnSlider = () => Boolean(document.activeElement?.matches("[type=range]"));

  popdash.gestures = {
    drag: () => drag,
    isSliding: () => drag !== null || isOnSlider(),

    beginsWith(control) {
      const continues = drag
        ? drag.control
        : control === lastEdit.control && performance.now() - lastEdit.at < SAME_GESTURE_MS;
      if (drag) drag.control = control;
      lastEdit = { control: isOnSlider() ? control : "", at: performance.now() };
      return !continues;
    },

    end() {
      lastEdit.control = "";
    },
  };

  document.addEventListener(
    "pointerdown",
    (event) => {
      drag = targetOf(event).closest("[data-slider], .drawing") ? {} : null;
      if (drag) popdash.gestures.end(); // a tap may report only after the finger has lifted
    },
    true,
  );
  for (const ending of ["pointerup", "pointercancel"]) {
    addEventListener(ending, () => {
      if (!drag) return;
      const hasEdited = Boolean(drag.control);
      drag = null;
      popdash.view.dragEnded(hasEdited);
    });
  }
})();
