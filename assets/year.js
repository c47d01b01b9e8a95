// The year cursor and its playback. Every year's numbers are already here, so it never calls the server.
(function (popdash) {
  "use strict";

  const MS_PER_YEAR = 90;
  const LONGEST_PAUSE_MS = 350;

  let years = [];
  let index = 0;
  let timer = null;

  function nearest(year) {
    const distances = years.map((other) => Math.abs(other - year));
    return distances.indexOf(Math.min(...distances));
  }

  function moveTo(newIndex) {
    index = Math.max(0, Math.min(newIndex, years.length - 1));
    popdash.controls.set("year", { value: years[index] });
    popdash.view.yearMoved();
  }

  function setTimer(newTimer) {
    clearTimeout(timer);
    timer = newTimer;
    document.querySelector("[data-action=play]")?.setAttribute("aria-pressed", timer !== null);
  }

  function playFrom(newIndex) {
    const yearsToNext = years[newIndex + 1] - years[newIndex];
    const pause = Math.min(yearsToNext * MS_PER_YEAR, LONGEST_PAUSE_MS);
    setTimer(yearsToNext ? setTimeout(() => playFrom(index + 1), pause) : null);
    moveTo(newIndex);
  }

  popdash.year = {
    index: () => index,
    value: () => years[index],
    isPlaying: () => timer !== null,
    pause: () => setTimer(null),

    receive(newYears, chosen) {
      const year = chosen ?? years[index];
      years = newYears;
      index = nearest(year);
    },

    togglePlay() {
      if (timer === null) return playFrom(index + 1 < years.length ? index + 1 : 0);
      setTimer(null);
      popdash.view.yearMoved();
    },

    choose(year) {
      setTimer(null);
      moveTo(nearest(year));
    },

    slide(year) {
      setTimer(null);
      // Where figures are five years apart, an arrow key must still reach the next ones.
      const isKeyPress = !document.querySelector(".year-track :active") && nearest(year) === index;
      moveTo(isKeyPress ? index + Math.sign(year - years[index]) : nearest(year));
    },
  };
})((window.popdash ??= {}));
