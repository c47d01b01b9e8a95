// The box for typing the year. Playback writes it many times a second, which one of Dash's boxes could not follow.
(() => {
  "use strict";

  const CONTROL = "year.typed";

  let lastYear = 0;

  /** @param {HTMLElement} holder */
  function build(holder) {
    const input = popdash.shared.create("input", { ariaLabel: holder.dataset.yearBox, inputMode: "numeric" });
    input.dataset.control = CONTROL;
    input.onfocus = () => {
      popdash.year.pause();
      input.select();
    };
    input.onchange = () => popdash.view.edit(CONTROL, input.value);
    holder.append(input);
    return input;
  }

  popdash.yearBox = {
    show(year, pending) {
      // A refused text gives way once something else has moved the year.
      if (year !== lastYear) popdash.boxes.giveUp(CONTROL);
      lastYear = year;
      const holder = document.querySelector("[data-year-box]");
      if (!holder || [...pending, ...popdash.boxes.held()].includes(CONTROL)) return;
      const input = /** @type {HTMLInputElement | null} */ (holder.firstChild) ?? build(holder);
      if (input.value !== String(year)) input.value = String(year);
    },
  };
})();
