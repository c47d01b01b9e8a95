// Runs in a page that embeds popdash, as /embed.js: it fits each <iframe data-popdash> to its content.
(() => {
  "use strict";

  /** @type {() => HTMLIFrameElement[]} */
  const frames = () => Array.from(document.querySelectorAll("iframe[data-popdash]"));

  // The embeds may have loaded before this script.
  for (const frame of frames()) frame.contentWindow?.postMessage({ type: "popdash:measure" }, "*");
  if (window.popdashHost) return;
  window.popdashHost = true;

  addEventListener("message", ({ data, source }) => {
    const frame = frames().find(({ contentWindow }) => contentWindow === source);
    if (frame && data?.type === "popdash:height" && Number.isFinite(data.height))
      frame.style.height = `${data.height}px`;
  });

  // An embed cannot redraw while the page is laid out for print, so it keeps its width.
  // Browsers shrink a page that is wider than the paper.
  const screenStyles = new Map();
  addEventListener("beforeprint", () => {
    for (const frame of frames()) {
      const width = frame.clientWidth;
      screenStyles.set(frame, frame.style.cssText);
      Object.assign(frame.style, { width: `${width}px`, maxWidth: "none", breakInside: "avoid" });
    }
  });
  addEventListener("afterprint", () => {
    for (const [frame, style] of screenStyles) frame.style.cssText = style;
    screenStyles.clear();
  });
})();
