// The box for typing the year. Playback writes it many times a second, which one of Dash's boxes could not follow.
(() => {
  "use strict";

  const CONTROL = "year.typed";

  /** @param {HTMLElement} holder */
  function build(holder) {
    const input = popdash.shared.create("input", { ariaLabel: holder.dataset.yearBox, inputMode: "numeric" });
    input.dataset.control = CONTROL;
    input.onfocus = () => input.select();
    input.onchange = () => popdash.view.edit(CONTROL, input.value);
    holder.append(input);
    return input;
  }

  popdash.yearBox = {
    show(year, beingEdited) {
      const holder = document.querySelector("[data-year-box]");
      if (!holder || beingEdited.includes(CONTROL)) return;
      const input = /** @type {HTMLInputElement | null} */ (holder.firstChild) ?? build(holder);
      if (input.value !== String(year)) input.value = String(year);
    },
  };
})();
