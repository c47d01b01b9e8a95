// Makes Dash's dropdowns work for a keyboard and a screen reader.
(() => {
  "use strict";

  const { isComposing, required, targetOf } = popdash.shared;

  /**
   * Dash names a dropdown by its value alone, and gives the keyboard's focus to a hidden stand-in.
   * @param {HTMLElement} button
   */
  function mendButton(button) {
    button.setAttribute("aria-describedby", `${button.id}-value`);
    button.removeAttribute("aria-labelledby");
    button.tabIndex = 0;
    button.parentElement?.querySelector(".dash-dropdown-focus-target")?.setAttribute("disabled", "");
  }

  /**
   * Dash nests a radio button in each option. Here the option's text takes both the role and the focus.
   * @param {HTMLElement} label
   */
  function mendOption(label) {
    const text = required(".dash-options-list-option-text", label);
    Object.assign(text, { role: "option", tabIndex: 0, ariaSelected: label.ariaSelected });
    label.removeAttribute("role");
    label.removeAttribute("aria-selected");
    required("input", label).hidden = true;
  }

  /** @param {HTMLElement} list */
  function mendList(list) {
    const name = document.querySelector(".dash-dropdown[aria-expanded=true]")?.ariaLabel ?? null;
    for (const element of [list, ...list.querySelectorAll("[role=listbox], input[type=search]")])
      element.ariaLabel = name;
    if (list.dataset.mended) return;
    list.dataset.mended = "true";
    setTimeout(() =>
      (list.querySelector("input[type=search]") ?? list.querySelector("[aria-selected=true], [role=option]"))?.focus(),
    );
  }

  popdash.menus = {
    mend() {
      document.querySelectorAll("button.dash-dropdown[aria-labelledby]").forEach(mendButton);
      document.querySelectorAll("label.dash-dropdown-option[role]").forEach(mendOption);
      document.querySelectorAll(".dash-dropdown-content").forEach(mendList);
    },
  };

  addEventListener(
    "keydown",
    (event) => {
      const list = document.querySelector(".dash-dropdown-content");
      if (!list || event.ctrlKey || event.metaKey) return;
      if (isComposing(event)) return event.stopPropagation();
      const { key } = event;
      const options = [...list.querySelectorAll("[role=option]")];
      const at = options.indexOf(targetOf(event));
      /** @type {HTMLInputElement | null} */
      const search = list.querySelector("input[type=search]");
      if (key === "ArrowDown" || key === "ArrowUp") {
        const from = search?.value ? null : options.find(({ ariaSelected }) => ariaSelected === "true");
        (at < 0 ? (from ?? options[0]) : options[at + (key === "ArrowDown" ? 1 : -1)])?.focus();
      } else if (key === "Enter" || (key === " " && at >= 0)) {
        (options[at] ?? (search?.value ? options[0] : null))?.click();
      } else {
        if (key.length === 1) search?.focus();
        return;
      }
      event.preventDefault();
      event.stopPropagation();
    },
    true,
  );
})();
