// Moves the sliders in the browser, with the kit of the view on screen. The server's answer then replaces the preview.
(() => {
  "use strict";

  const { page, targetOf } = popdash.shared;

  const SLIDERS = ["tfr", "e0", "migration"];

  /**
   * A kit holds for its view and for whatever its sliders make of that.
   * @type {{ preview: Preview | null, positions: Positions } | null}
   */
  let current = null;

  /** @param {Edit[]} edits */
  const positionsIn = (edits) =>
    Object.fromEntries(edits.filter(([name]) => SLIDERS.includes(name)).map(([name, value]) => [name, Number(value)]));

  /** @param {string} link */
  async function previewOf(link) {
    const response = await popdash.requests.preview(link);
    if (response.status >= 500) throw new Error("The server is busy, or the proxy has none behind it.");
    const kit = response.ok && (await response.json());
    return kit ? popdash.preview.of(kit) : null;
  }

  /** @param {Preview | null} preview */
  function use(preview) {
    if (current) current.preview = preview;
    document.body.classList.toggle("has-preview", Boolean(preview));
  }

  function drop() {
    use(null);
    current = null;
  }

  async function prepare() {
    if (current || !popdash.screen.settings()?.hasScene || !popdash.view.hasAnswer()) return;
    const asking = { preview: null, positions: positionsIn(popdash.view.pendingEdits()) };
    current = asking;
    const preview = await previewOf(popdash.view.link()).catch(() => undefined);
    if (current !== asking) return;
    if (preview === undefined) drop();
    else use(preview);
  }

  function show() {
    if (!current?.preview) return false;
    const { preview, positions } = current;
    if (!Object.keys(positions).every(preview.canMove)) return false;
    return popdash.screen.preview((sent) => (preview.fits(sent) ? preview.screenAt(positions, sent) : null));
  }

  popdash.live = {
    previewOf,

    // Returns whether that was a slider, and is now on the screen.
    slide(control, value) {
      if (!SLIDERS.includes(control)) return false;
      prepare();
      if (current) current.positions[control] = Number(value);
      return show();
    },

    // Without the server, a plain number in a slider's box is taken as a move of that slider.
    sliderTypedInto(control, typed) {
      const [name, part] = control.split(".");
      /** @type {HTMLInputElement | null} */
      const slider = part === "value" ? document.querySelector(`[data-slider="${name}"] input`) : null;
      // Only the server can ask whether 2.500 means thousands.
      const isPlain = /^-?\d+(\.\d\d?)?$/.test(typed);
      const fits = slider && isPlain && Number(slider.min) <= Number(typed) && Number(typed) <= Number(slider.max);
      return fits && current?.preview?.canMove(name) ? name : null;
    },

    // After a reply, with the edits that it answered if they changed the view, or null for another link.
    receive(answered) {
      const canMove = current?.preview?.canMove ?? ((/** @type {string} */ name) => SLIDERS.includes(name));
      if (!answered?.every(([control]) => canMove(control))) drop();
      // The hand may have moved on since that request.
      if (Object.keys(positionsIn(popdash.view.pendingEdits())).length) show();
      // A talk must not depend on the server. Elsewhere the kit waits until a hand comes near a slider.
      if (page === "present" || document.querySelector(".lever:is(:hover, :focus-within)")) setTimeout(prepare);
    },

    adopt(preview) {
      current = { preview, positions: {} };
      use(preview);
    },
  };

  for (const approach of ["pointerover", "focusin"])
    document.addEventListener(approach, (event) => targetOf(event).closest(".side-bar, .levers") && prepare());
})();
