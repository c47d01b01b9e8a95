// The sliders are the browser's own. Dash's take longer to report a move than all the charts take to follow it.
(() => {
  "use strict";

  const { create } = popdash.shared;

  /** @type {(element: Props, values: Props) => void} */
  function setIfChanged(element, values) {
    for (const [name, value] of Object.entries(values)) if (element[name] !== `${value}`) element[name] = value;
  }

  popdash.sliders = {
    show({ controls, props }, beingMoved) {
      for (const place of document.querySelectorAll("[data-slider]")) {
        const name = place.dataset.slider ?? "";
        if (!controls[name]) continue;
        const input = place.querySelector("input") ?? place.appendChild(create("input", { type: "range" }));
        const { min, max, step = 1, value = popdash.year.value() } = controls[name];
        if (!beingMoved.includes(name)) setIfChanged(input, { min, max, step, value });
        for (const [property, share] of Object.entries(props[`${name}-track`]?.style ?? {}))
          document.getElementById(`${name}-track`)?.style.setProperty(property, share);
      }
    },

    // The server's answer will give Dash the same text.
    showTyped(name, value) {
      const box = document.querySelector(`.lever-${name} .box.value input`);
      if (box && !popdash.boxes.held().includes(`${name}.value`)) setIfChanged(box, { value });
    },
  };

  document.addEventListener("input", ({ target }) => {
    if (!(target instanceof HTMLInputElement)) return;
    const name = target.closest("[data-slider]")?.dataset.slider;
    if (name === "year") popdash.year.slide(target.valueAsNumber);
    else if (name) popdash.view.edit(name, target.value);
  });
})();
