// What Dash's components need in order to work well by keyboard. Each repair has a browser test.
(() => {
  "use strict";

  // Dash loads and renders components late, so new ones are mended and filled as they appear.
  const observer = new MutationObserver((changes) => {
    /** @param {Node} node */
    const isComponent = (node) =>
      node instanceof HTMLElement &&
      !node.parentElement?.closest(
        ".plot, .table, .chart-keys, .rows, .drawing, .finder, .year-now, [data-text], [data-slider]",
      );
    if (!changes.some(({ addedNodes }) => [...addedNodes].some(isComponent))) return;
    popdash.menus.mend();
    popdash.screen.draw();
    popdash.focus.restore();
  });
  addEventListener("DOMContentLoaded", () => observer.observe(document.body, { childList: true, subtree: true }));

  // A box would take the Enter that ends composing as the end of typing.
  addEventListener(
    "keydown",
    (event) => popdash.shared.isComposing(event) && event.key === "Enter" && event.stopPropagation(),
    true,
  );

  // After each key, a box puts its caret back where it was a moment ago, which scrambles fast typing.
  document.addEventListener("focusin", ({ target }) => {
    if (target instanceof HTMLInputElement && target.matches(".box input")) target.setSelectionRange = () => {};
  });
})();
