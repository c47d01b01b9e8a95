// Keeps the keyboard's place when the control that has it is rebuilt, removed, hidden or disabled.
(() => {
  "use strict";

  const { targetOf } = popdash.shared;

  /** @type {{ element: HTMLElement, selector: string, around: HTMLElement[] } | null} */
  let place = null;
  /** @type {HTMLElement | null} */
  let standIn = null;

  /** @param {HTMLElement} element */
  const isUsable = (element) => popdash.shared.isShown(element) && !element.matches(":disabled");

  /** @param {HTMLElement} element */
  function selectorOf({ id, dataset }) {
    if (id) return `#${CSS.escape(id)}`;
    return `[data-edit="${dataset.edit}"][data-value="${CSS.escape(dataset.value ?? "")}"]`;
  }

  /**
   * Not a neighbouring control, which one more Enter would press.
   * @param {HTMLElement} container
   */
  function standInAt(container) {
    if (container === standIn) return;
    standIn = container;
    if (!container.hasAttribute("tabindex")) {
      container.tabIndex = -1;
      container.addEventListener("blur", () => container.removeAttribute("tabindex"), { once: true });
    }
    container.focus({ preventScroll: true });
  }

  popdash.focus = {
    restore() {
      const focused = /** @type {HTMLElement} */ (document.activeElement);
      if (!place || ![document.body, standIn, place.element].includes(focused) || isUsable(place.element)) return;
      const successor = [...document.querySelectorAll(place.selector)].find(isUsable);
      const container = place.around.find(isUsable);
      if (successor) {
        successor.focus({ preventScroll: true });
        if (successor instanceof HTMLInputElement) successor.select();
      } else if (container) standInAt(container);
    },
  };

  document.addEventListener("focusin", (event) => {
    const element = targetOf(event);
    if (element === standIn) return;
    const around = [];
    for (let parent = element.parentElement; parent && parent !== document.body; parent = parent.parentElement)
      around.push(parent);
    [place, standIn] = [{ element, selector: selectorOf(element), around }, null];
  });

  // A click may have put the focus away on purpose.
  document.addEventListener("pointerdown", (event) => {
    if (!place?.element.contains(targetOf(event))) place = null;
  });

  addEventListener("DOMContentLoaded", () =>
    new MutationObserver(popdash.focus.restore).observe(document.body, {
      subtree: true,
      attributeFilter: ["disabled"],
    }),
  );
})();
