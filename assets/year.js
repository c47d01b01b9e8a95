// The year cursor and its playback. Every year's numbers are already here, so it never calls the server.
(() => {
  "use strict";

  const MS_PER_YEAR = 90;
  const LONGEST_PAUSE_MS = 350;

  /** @type {number[]} */
  let years = [];
  let index = 0;
  let first = 0; // the index of the earliest year on the time axis
  /** @type {number | undefined} */
  let timer;

  /** @param {number} year */
  function nearest(year) {
    const distances = years.map((other) => Math.abs(other - year));
    return distances.indexOf(Math.min(...distances));
  }

  /** @param {number} newIndex */
  function moveTo(newIndex) {
    index = Math.max(first, Math.min(newIndex, years.length - 1));
    popdash.view.yearMoved();
  }

  /** @param {number} [newTimer] */
  function setTimer(newTimer) {
    clearTimeout(timer);
    timer = newTimer;
    document.querySelector("[data-action=play]")?.setAttribute("aria-pressed", String(timer !== undefined));
  }

  /** @param {number} newIndex */
  function playFrom(newIndex) {
    const yearsToNext = years[newIndex + 1] - years[newIndex];
    const pause = Math.min(yearsToNext * MS_PER_YEAR, LONGEST_PAUSE_MS);
    setTimer(yearsToNext ? setTimeout(() => playFrom(index + 1), pause) : undefined);
    moveTo(newIndex);
  }

  popdash.year = {
    index: () => index,
    value: () => years[index],
    isPlaying: () => timer !== undefined,
    pause: () => setTimer(),

    receive(newYears, chosen, firstYear) {
      const year = chosen ?? years[index];
      years = newYears;
      [index, first] = [nearest(year), nearest(firstYear)];
    },

    togglePlay() {
      if (timer === undefined) return playFrom(index + 1 < years.length ? index + 1 : first);
      setTimer();
      popdash.view.yearMoved();
    },

    choose(year) {
      setTimer();
      moveTo(nearest(year));
    },

    slide(year) {
      setTimer();
      // Where figures are five years apart, an arrow key must still reach the next ones.
      const isKeyPress = !popdash.gestures.drag() && nearest(year) === index;
      moveTo(isKeyPress ? index + Math.sign(year - years[index]) : nearest(year));
    },
  };
})();
