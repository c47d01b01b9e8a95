// Glides a chart from one step of a story to the next.
(() => {
  "use strict";

  const DURATION_MS = 700;
  /** @type {WeakMap<Plot, () => void>} */
  const running = new WeakMap();

  /** @type {(from: Trace["x"] | undefined, to: Trace["x"], share: number) => Trace["x"]} */
  function between(from, to, share) {
    if (from?.length !== to.length) return to;
    return to.map((end, index) => {
      const start = from[index];
      return typeof start === "number" && typeof end === "number" ? start + share * (end - start) : end;
    });
  }

  popdash.tween = {
    stop: (plot) => running.get(plot)?.(),
    snapshot: (plot) => plot.data?.map(({ x, y }) => ({ x, y })),

    // The plot already shows its final numbers. Without a snapshot of the same lines, or a way to move them, it fades in.
    from(plot, snapshot) {
      if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
      const traces = plot.data ?? [];
      const movable = [...traces.entries()].filter(([, trace]) => popdash.reshape.recognises(plot, trace));
      if (!snapshot || !movable.length || !traces.every(({ type }) => type === "scatter")) {
        plot.animate({ opacity: [0, 1] }, DURATION_MS / 2);
        return;
      }
      /** @param {number} share */
      const paint = (share) => {
        for (const [index, trace] of movable) {
          const { x, y } = snapshot[index];
          popdash.reshape.move(plot, { ...trace, x: between(x, trace.x, share), y: between(y, trace.y, share) });
        }
      };
      const started = performance.now();
      let request = 0;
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
})();
