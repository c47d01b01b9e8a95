// Buttons: those with `data-edit` change the view, and those with `data-action` are handled here.
(function (popdash) {
  "use strict";

  const IMAGE_FORMATS = ["svg", "png"];

  function save(href, name) {
    Object.assign(document.createElement("a"), { href, download: name }).click();
  }

  const actions = (popdash.actions = {
    play: () => popdash.year.togglePlay(),
    fullScreen: () => (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen()),
    dismiss: () => popdash.view.showProblems([]),
    close: (_value, button) => button.closest("dialog").close(),

    open(subject) {
      const dialog = document.getElementById(`${subject.split(":")[0]}-dialog`);
      popdash.year.pause();
      popdash.view.showProblems([]);
      dialog.dataset.subject = subject;
      dialog.showModal();
      popdash.view.refresh();
    },

    async copy(name, button) {
      const source = document.querySelector(`[data-text="${name}"]`);
      getSelection().selectAllChildren(source);
      // A server on an office network without HTTPS is given no clipboard object.
      if (navigator.clipboard) await navigator.clipboard.writeText(source.textContent);
      else document.execCommand("copy");
      button.classList.add("is-done");
      setTimeout(() => button.classList.remove("is-done"), 2000);
    },

    async download(file, button) {
      const [name, extension] = file.split(".");
      const isImage = IMAGE_FORMATS.includes(extension);
      const dataset = new URLSearchParams(location.search).get("dataset") ?? "popdash";
      // An imported dataset's id means nothing to a reader.
      const ownName = document.querySelector(".picker .dash-dropdown-value")?.textContent.replace(/[^\p{L}\p{N}]+/gu, "-");
      const fileName = `${dataset.startsWith("own-") ? (ownName?.replace(/^-|-$/g, "") || "popdash") : dataset}-${file.replace(/\.story$/, ".json")}`;
      button.classList.add("is-waiting");
      try {
        const response = await popdash.view.ask(`_export/${name}.${isImage ? "figure" : extension}`);
        if (!response.ok) throw new Error(await popdash.view.refusalIn(response));
        if (isImage) {
          const figure = await response.json();
          const { width, height } = figure.layout;
          save(await Plotly.toImage(figure, { format: extension, width, height, scale: extension === "png" ? 2 : 1 }), fileName);
        } else {
          const href = URL.createObjectURL(await response.blob());
          save(href, fileName);
          setTimeout(() => URL.revokeObjectURL(href), 60000);
        }
      } catch (error) {
        button.closest("dialog")?.close();
        popdash.view.showProblems([error instanceof TypeError ? document.querySelector(".offline").textContent : error.message]);
      }
      button.classList.remove("is-waiting");
    },
  });

  function closePopUps(except) {
    for (const open of document.querySelectorAll(".pop-up[open]")) open.open = open.contains(except);
  }

  document.addEventListener("click", ({ target }) => {
    if (!target.isConnected) return;
    closePopUps(target);
    const button = target.closest("[data-edit], [data-action]");
    if (button?.dataset.edit) popdash.view.edit(button.dataset.edit, button.dataset.value);
    else if (button) actions[button.dataset.action](button.dataset.value, button);
  });

  document.addEventListener("keydown", ({ key }) => key === "Escape" && closePopUps(null));
})((window.popdash ??= {}));
