// Runs in the page under test. The same probes time popdash and the plain app.
window.probes = (() => {
  const plots = () => [...document.querySelectorAll(".js-plotly-plot")];
  const pause = (ms) => new Promise((done) => setTimeout(done, ms));
  // A task posted from an animation frame runs after that frame has been painted.
  const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const shapes = (plot) => [...plot.querySelectorAll(".trace path")].map((path) => path.getAttribute("d")).join();

  function changed(plot) {
    const before = shapes(plot);
    return new Promise((done) => {
      const observer = new MutationObserver(() => {
        if (shapes(plot) === before) return;
        observer.disconnect();
        done();
      });
      observer.observe(plot, { subtree: true, childList: true, attributeFilter: ["d"] });
    });
  }

  async function timeEach(repeats, watched, act) {
    const times = [];
    for (let round = 0; round < repeats; round++) {
      await pause(120 + 17 * Math.random()); // at rest, and anywhere within a frame
      const allChanged = Promise.all(watched.map(changed));
      const started = performance.now();
      act(round);
      await allChanged;
      await painted();
      times.push(performance.now() - started);
    }
    return times;
  }

  return {
    // From a key press on the slider until so many charts, from the `first`, are painted anew.
    slide(slider, repeats, first, charts) {
      slider.focus();
      const press = () => {
        if (!slider.stepUp)
          return slider.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
        // The browser's own slider heeds no key from a script.
        slider.stepUp();
        return slider.dispatchEvent(new Event("input", { bubbles: true }));
      };
      return timeEach(repeats, plots().slice(first, first + charts), press);
    },

    // Plotly.react on the page's own figures, with new numbers each time and no server.
    redraw(repeats) {
      const nudged = (values, round) => values.map((value) => value && value * (round % 2 ? 1.01 : 1 / 1.01));
      const redraw = (round) => {
        for (const plot of plots()) {
          const letter = plot.dataset.chart === "pyramid" ? "x" : "y";
          Plotly.react(
            plot,
            plot.data.map((trace) => ({ ...trace, [letter]: nudged(trace[letter], round) })),
            { ...plot.layout, datarevision: round },
          );
        }
      };
      return timeEach(repeats, plots(), redraw);
    },

    // Paints a second while a hand moves the slider steadily. As in a browser, it reports once a frame: moves sent from
    // outside would each wait for the page, as no hand does.
    async drag(slider, seconds, stepsPerSecond) {
      const [started, first] = [performance.now(), slider.valueAsNumber];
      let [paints, last] = [0, shapes(plots()[0])];
      for (let elapsed = 0; elapsed < seconds; elapsed = (performance.now() - started) / 1000) {
        await new Promise(requestAnimationFrame);
        const before = slider.value;
        slider.value = first + elapsed * stepsPerSecond * slider.step;
        if (slider.value !== before) slider.dispatchEvent(new Event("input", { bubbles: true }));
        const now = shapes(plots()[0]);
        if (now !== last) paints += 1;
        last = now;
      }
      return paints / seconds;
    },
  };
})();
