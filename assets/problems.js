// The notice that says what went wrong.
(() => {
  "use strict";

  const { create, required } = popdash.shared;

  /** @type {string[]} */
  let problems = [];

  popdash.problems = {
    show(texts) {
      problems = texts;
      popdash.problems.write();
    },

    drop: (text) => popdash.problems.show(problems.filter((other) => other !== text)),

    // One of those that the page holds in its own language.
    showStock: (name) => popdash.problems.show([required(`#notices .${name}`).textContent]),

    // The notice comes with the page's layout, which may be later than the problems.
    write() {
      const alert = document.getElementById("problems");
      if (!alert) {
        // The first reply was a refusal, so the page never came.
        if (problems.length) document.querySelector("#first-words .hint")?.replaceChildren(problems.join(" "));
        return;
      }
      // An open dialog makes the rest of the page inert, notices included.
      const dialog = document.querySelector("dialog[open] .dialog-problems");
      if (dialog) dialog.textContent = problems.join(" ");
      if (alert.textContent === problems.join("")) return;
      alert.replaceChildren(...problems.map((text) => create("p", { textContent: text })));
    },
  };
})();
