// Writes the server's texts into the page, and gives Dash's inputs the accessible names that they lack.
(function (popdash) {
  "use strict";

  let current = () => undefined;

  function setAttribute(element, name, value) {
    if (value && element.getAttribute(name) !== value) element.setAttribute(name, value);
  }

  // Dash names a dropdown by its value alone, and gives the keyboard's focus to a hidden stand-in.
  function mendDropdown(button) {
    button.setAttribute("aria-describedby", `${button.id}-value`);
    button.removeAttribute("aria-labelledby");
    button.tabIndex = 0;
    button.parentElement.querySelector(".dash-dropdown-focus-target").tabIndex = -1;
  }

  function write() {
    for (const element of document.querySelectorAll("[data-text]")) {
      const text = current(element.dataset.text) ?? "";
      if (element.textContent !== text) element.textContent = text;
    }
    for (const wrapper of document.querySelectorAll("[data-name]")) {
      const input = wrapper.querySelector("[role=slider], button.dash-dropdown, input:not([aria-hidden])");
      if (!input) continue;
      if (input.hasAttribute("aria-labelledby")) mendDropdown(input);
      setAttribute(input, "aria-label", wrapper.dataset.name);
      setAttribute(input, "aria-valuetext", current(wrapper.dataset.valueText));
    }
    document.title = current("title") ?? document.title;
  }

  popdash.texts = {
    show(texts, yearIndex) {
      current = (name) => (Array.isArray(texts[name]) ? texts[name][yearIndex] : texts[name]);
      write();
    },
  };

  // Dash loads and renders components late, so new ones are filled as they appear.
  new MutationObserver((changes) => {
    const isComponent = (node) => node instanceof HTMLElement && !node.closest(".plot");
    if (changes.some(({ addedNodes }) => [...addedNodes].some(isComponent))) write();
  }).observe(document.body, { childList: true, subtree: true });
})((window.popdash ??= {}));
