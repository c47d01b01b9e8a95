// What Dash's components need in order to work well by keyboard. Each repair has a browser test.
(function (popdash) {
  "use strict";

  let focused = null;

  // Dash names a dropdown by its value alone, and gives the keyboard's focus to a hidden stand-in.
  function mendDropdowns() {
    for (const button of document.querySelectorAll("button.dash-dropdown[aria-labelledby]")) {
      button.setAttribute("aria-describedby", `${button.id}-value`);
      button.removeAttribute("aria-labelledby");
      button.tabIndex = 0;
      button.parentElement.querySelector(".dash-dropdown-focus-target").tabIndex = -1;
    }
  }

  // Replacing a component's children rebuilds them all, the box that is being typed in included.
  popdash.focus = {
    remember(containerId) {
      const element = document.activeElement;
      if (!document.getElementById(containerId)?.contains(element)) return;
      const { edit, value } = element.dataset;
      focused = { element, selector: element.id ? `#${CSS.escape(element.id)}` : `[data-edit="${edit}"][data-value="${value}"]` };
    },
  };

  function restoreFocus() {
    const successor = focused && !focused.element.isConnected && document.querySelector(focused.selector);
    if (!successor) return;
    if (document.activeElement === document.body) {
      successor.focus();
      successor.select?.();
    }
    focused = null;
  }

  // Dash loads and renders components late, so new ones are mended and filled as they appear.
  new MutationObserver((changes) => {
    const isComponent = (node) => node instanceof HTMLElement && !node.parentElement?.closest(".plot, .table");
    if (!changes.some(({ addedNodes }) => [...addedNodes].some(isComponent))) return;
    mendDropdowns();
    restoreFocus();
    popdash.view?.draw();
  }).observe(document.body, { childList: true, subtree: true });

  // After each key, a box puts its caret back where it was a moment ago, which scrambles fast typing.
  document.addEventListener("focusin", ({ target }) => {
    if (target.matches(".box input")) target.setSelectionRange = () => {};
  });

  // An open dropdown focuses the chosen option, so typing would not reach its search box.
  document.addEventListener(
    "keydown",
    ({ key, target, ctrlKey, metaKey }) => {
      if (key.length !== 1 || key === " " || ctrlKey || metaKey) return;
      const isInMenu = target.closest(".dash-dropdown-content, .dash-dropdown-wrapper");
      if (isInMenu) document.querySelector(".dash-dropdown-search")?.focus();
    },
    true,
  );
})((window.popdash ??= {}));
