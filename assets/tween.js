// Glides a chart from one step of a story to the next.
(function (popdash) {
  "use strict";

  const DURATION_MS = 700;
  const running = new WeakMap();
  const isNumbers = (from, to) => Array.isArray(from) && from.length === to?.length && to.every((value) => typeof value !== "string");

  popdash.tween = {
    stop: (plot) => running.get(plot)?.(),
    snapshot: (plot) => plot.data?.map(({ x, y }) => ({ x, y })),

    // The plot already holds its final numbers. Without a snapshot of the same lines, it fades in.
    from(plot, snapshot) {
      if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
      if (!snapshot || !plot.data.every(({ type }) => type === "scatter")) {
        plot.animate({ opacity: [0, 1] }, DURATION_MS / 2);
        return;
      }
      const paint = (share) =>
        plot.data.forEach((trace, index) => {
          const between = (letter) => {
            const [from, to] = [snapshot[index][letter], trace[letter]];
            return isNumbers(from, to) ? to.map((end, at) => (end === null || from[at] === null ? end : from[at] + share * (end - from[at]))) : to;
          };
          if (trace.mode !== "markers") popdash.reshape(plot, { ...trace, x: between("x"), y: between("y") });
        });
      const started = performance.now();
      let request;
      const frame = () => {
        const elapsed = (performance.now() - started) / DURATION_MS;
        if (elapsed >= 1 || !plot.data) return popdash.tween.stop(plot);
        paint((1 - Math.cos(Math.PI * elapsed)) / 2);
        request = requestAnimationFrame(frame);
      };
      running.set(plot, () => {
        cancelAnimationFrame(request);
        running.delete(plot);
        if (plot.data) paint(1);
      });
      frame();
    },
  };
})((window.popdash ??= {}));
