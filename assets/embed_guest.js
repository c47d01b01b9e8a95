// Tells the page around an embed how tall it is. The message holds nothing else, so any host may have it.
(() => {
  "use strict";

  if (parent === window) return;

  function report() {
    if (!document.querySelector(".is-ready .embed")) return;
    const height = Math.ceil(document.body.getBoundingClientRect().height);
    parent.postMessage({ type: "popdash:height", height }, "*");
    // A report on the same site as its page has no embed.js beside it, and needs none.
    if (document.querySelector(".report"))
      /** @type {HTMLElement | null} */ (frameElement)?.style.setProperty("height", `${height}px`);
  }

  new ResizeObserver(report).observe(document.body);
  new MutationObserver(report).observe(document.body, { attributeFilter: ["class"] });
  addEventListener("message", ({ data, source }) => source === parent && data?.type === "popdash:measure" && report());
})();
