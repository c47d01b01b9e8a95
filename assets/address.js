// Writes the address bar and its history, no more often than browsers allow.
(() => {
  "use strict";

  // Safari allows 100 changes of address in 30 seconds: these make at most 95.
  const INTERVAL_MS = 400;
  const BURST = 20;
  const RETRY_MS = 1500;

  /** @type {number | undefined} */
  let timer;
  let freeAt = -Infinity; // each change of address puts this off by one interval
  let needsEntry = false;

  function stopWaiting() {
    clearTimeout(timer);
    timer = undefined;
  }

  /** @param {() => string} address */
  function writeNow(address) {
    stopWaiting();
    if (address() === location.search + location.hash) return;
    freeAt = Math.max(freeAt, performance.now() - BURST * INTERVAL_MS) + INTERVAL_MS;
    try {
      // An embed shares its history with the page around it, whose Back button is not ours to use.
      history[needsEntry && popdash.shared.page !== "embed" ? "pushState" : "replaceState"](null, "", address());
      needsEntry = false;
    } catch {
      // The page around an embed may have used up the browser's allowance.
      freeAt = performance.now() + RETRY_MS;
      popdash.address.write(address, false);
    }
  }

  popdash.address = {
    // A write that has to wait asks for the address when its turn comes.
    write(address, isMoving) {
      const wait = Math.max(freeAt - performance.now(), isMoving ? INTERVAL_MS : 0);
      if (wait > 0) timer ??= setTimeout(() => writeNow(address), wait);
      else writeNow(address);
    },

    // Back will undo the next change of address.
    startEntry() {
      needsEntry = true;
    },

    cancel() {
      stopWaiting();
      needsEntry = false;
    },
  };
})();
