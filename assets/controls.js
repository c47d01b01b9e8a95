// Connects Dash's components to the view: a changed value becomes an edit, and a reply sets properties.
(() => {
  "use strict";

  const MOST_FILE_CHARACTERS = 400000;

  /**
   * What each property was last seen or set to. It tells a user's change from the echo of our own.
   * @type {Map<string, string>}
   */
  const shown = new Map();
  /** @type {(id: string | Props, property: string) => string} */
  const keyOf = (id, property) => JSON.stringify([id, property]);

  let builds = 0;
  /** @type {Pick<ScreenContent, "controls" | "props">} */
  let latest = { controls: {}, props: {} };
  /** @type {(id: Loose) => Props} */
  const propsFor = (id) => (id?.control ? latest.controls[id.control] : latest.props[id]) ?? {};

  /**
   * New components are born with their values, as Dash cannot set any until it has rendered them.
   * @type {(node: Loose) => Loose}
   */
  function withValues(node) {
    if (Array.isArray(node)) return node.map(withValues);
    if (!node?.props) return node;
    const { id } = node.props;
    for (const name of ["children", "value"]) shown.delete(keyOf(id, name));
    const given = propsFor(id);
    for (const [name, value] of Object.entries(given)) shown.set(keyOf(id, name), JSON.stringify(value));
    const props = { ...node.props, ...given };
    return { ...node, props: "children" in props ? { ...props, children: withValues(props.children) } : props };
  }

  /** @type {(id: string | Props, props: Props) => void} */
  function setProps(id, props) {
    const different = Object.entries(props).filter(
      ([name, value]) => shown.get(keyOf(id, name)) !== JSON.stringify(value),
    );
    if (!different.length) return;
    for (const [name, value] of different) shown.set(keyOf(id, name), JSON.stringify(value));
    const update = Object.fromEntries(different);
    if ("children" in update) {
      // Under a new id, React builds new elements, and cannot reuse one that holds our texts or charts.
      builds += 1;
      const props = { id: `built-${builds}`, className: "built", children: withValues(update.children) };
      update.children = { type: "Div", namespace: "dash_html_components", props };
    }
    dash_clientside.set_props(id, update);
  }

  popdash.controls = {
    receive(screen, beingEdited) {
      // A refused text gives way once something else has changed its value.
      for (const [control, { value }] of Object.entries(screen.controls)) {
        if (value !== latest.controls[control]?.value) popdash.boxes.giveUp(control);
      }
      const held = [...beingEdited, ...popdash.boxes.held()];
      latest = screen;
      for (const [id, values] of Object.entries(screen.props)) setProps(id, values);
      for (const [control, values] of Object.entries(screen.controls)) {
        const isSlider = "max" in values;
        if (!isSlider && !held.includes(control)) setProps({ control }, values);
      }
    },
  };

  /** @type {(id: Props, value: Loose) => void} */
  function changed(id, value) {
    const [key, now] = [keyOf(id, "value"), JSON.stringify(value ?? null)];
    if (!shown.has(key) || shown.get(key) === now) return;
    shown.set(key, now);
    if (id.control.startsWith("draft.")) popdash.draft.answer(id.control, String(value ?? ""));
    else popdash.view.edit(id.control, String(value ?? ""));
  }

  // Dash reports a box a moment after it is left, by when the click that left it may have moved its row.
  document.addEventListener("change", ({ target }) => {
    if (target instanceof HTMLInputElement && target.matches(".box input"))
      changed(JSON.parse(target.id), target.value);
  });

  window.dash_clientside ??= /** @type {typeof dash_clientside} */ ({});
  dash_clientside.popdash = {
    pageShown: () => popdash.view.openLink(),

    fileChosen(contents) {
      if (!contents) return;
      const { id } = dash_clientside.callback_context.inputs_list[0];
      // Enough of an oversized file is sent for the server to name the limit.
      popdash.view.edit(id.upload, contents.split(",")[1]?.slice(0, MOST_FILE_CHARACTERS) ?? "");
      dash_clientside.set_props(id, { contents: null }); // or the same file could not be opened twice
    },

    controlChanged() {
      const { id, value } = dash_clientside.callback_context.inputs_list[0];
      changed(id, value);
    },
  };
})();
