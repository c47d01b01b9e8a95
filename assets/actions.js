// Buttons: those with `data-edit` change the view, and those with `data-action` are handled here.
(() => {
  "use strict";

  const { create, required, targetOf } = popdash.shared;

  const IMAGE_FORMATS = ["svg", "png"];

  /** @type {(href: string, name: string) => void} */
  function save(href, name) {
    create("a", { href, download: name }).click();
  }

  /** @param {HTMLElement} button */
  function closeDialogOf(button) {
    /** @type {HTMLDialogElement | null} */
    const dialog = button.closest("dialog");
    dialog?.close();
  }

  /** @param {string} file */
  function fileNameOf(file) {
    const dataset = new URLSearchParams(location.search).get("dataset") ?? "popdash";
    // An imported dataset's id means nothing to a reader.
    const shownName = document.querySelector(".picker .dash-dropdown-value")?.textContent ?? "";
    const ownName = shownName.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "") || "popdash";
    return `${dataset.startsWith("own-") ? ownName : dataset}-${file.replace(/\.story$/, ".json")}`;
  }

  popdash.actions = {
    play: () => popdash.year.togglePlay(),
    fullScreen: () =>
      document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen(),
    dismiss: () => popdash.problems.show([]),
    close: (_value, button) => closeDialogOf(button),

    open(subject) {
      /** @type {HTMLDialogElement} */
      const dialog = required(`#${subject.split(":")[0]}-dialog`);
      popdash.year.pause();
      popdash.problems.show([]);
      dialog.dataset.subject = subject;
      dialog.showModal();
      popdash.view.refresh();
    },

    async copy(name, button) {
      const source = required(`[data-text="${name}"]`);
      getSelection()?.selectAllChildren(source);
      // A server on an office network without HTTPS is given no clipboard object.
      if (navigator.clipboard) await navigator.clipboard.writeText(source.textContent);
      else document.execCommand("copy");
      button.classList.add("is-done");
      setTimeout(() => button.classList.remove("is-done"), 2000);
    },

    async download(file, button) {
      const [name, extension] = file.split(".");
      const isImage = IMAGE_FORMATS.includes(extension);
      const fileName = fileNameOf(file);
      button.classList.add("is-waiting");
      try {
        const response = await popdash.requests.queued(
          `_export/${name}.${isImage ? "figure" : extension}`,
          popdash.view.link(),
        );
        if (!response.ok) throw new Error(await popdash.requests.refusalIn(response));
        if (isImage) {
          const figure = await response.json();
          const { width, height } = figure.layout;
          save(
            await Plotly.toImage(figure, { format: extension, width, height, scale: extension === "png" ? 2 : 1 }),
            fileName,
          );
        } else {
          const href = URL.createObjectURL(await response.blob());
          save(href, fileName);
          setTimeout(() => URL.revokeObjectURL(href), 60000);
        }
      } catch (error) {
        closeDialogOf(button);
        if (error instanceof TypeError) popdash.problems.showOffline();
        else popdash.problems.show([error instanceof Error ? error.message : String(error)]);
      }
      button.classList.remove("is-waiting");
    },
  };

  /** @param {Node | null} except */
  function closePopUps(except) {
    for (const open of document.querySelectorAll(".pop-up[open]")) open.toggleAttribute("open", open.contains(except));
  }

  document.addEventListener("click", (event) => {
    const target = targetOf(event);
    if (!target.isConnected) return;
    closePopUps(target);
    const button = target.closest("[data-edit], [data-action]");
    if (!button) return;
    const { edit, action = "", value = "" } = button.dataset;
    if (edit) popdash.view.edit(edit, value);
    else popdash.actions[action](value, button);
  });

  document.addEventListener("keydown", ({ key }) => key === "Escape" && closePopUps(null));
})();
