// Connects Dash's components to the view: a changed value becomes an edit, and a reply sets properties.
(function (popdash) {
  "use strict";

  // What each property was last seen or set to. It tells a user's change from the echo of our own.
  const shown = new Map();
  const keyOf = (id, property) => JSON.stringify([id, property]);

  function setProps(id, props) {
    const changed = Object.entries(props).filter(([name, value]) => shown.get(keyOf(id, name)) !== JSON.stringify(value));
    for (const [name, value] of changed) shown.set(keyOf(id, name), JSON.stringify(value));
    if (changed.length) dash_clientside.set_props(id, Object.fromEntries(changed));
  }

  popdash.controls = {
    set: (control, props) => setProps({ control }, props),

    receive({ controls, props }, beingEdited) {
      for (const [id, values] of Object.entries(props)) setProps(id, values);
      for (const [control, values] of Object.entries(controls)) {
        if (!beingEdited.includes(control)) setProps({ control }, values);
      }
    },
  };

  (window.dash_clientside ??= {}).popdash = {
    pageShown: () => popdash.view.openLink(),

    controlChanged() {
      const { id, value } = dash_clientside.callback_context.inputs_list[0];
      const [key, now] = [keyOf(id, "value"), JSON.stringify(value ?? null)];
      if (!shown.has(key) || shown.get(key) === now) return;
      shown.set(key, now);
      if (id.control === "year") popdash.year.slide(value);
      else popdash.view.edit(id.control, String(value ?? ""));
    },
  };

  popdash.actions = Object.assign(popdash.actions ?? {}, {
    open(id) {
      document.getElementById(id).showModal();
      popdash.view.refresh();
    },
    close: (_value, button) => button.closest("dialog").close(),
  });

  document.addEventListener("click", ({ target }) => {
    for (const open of document.querySelectorAll("details.explained[open]")) open.open = open.contains(target);
    const button = target.closest("[data-edit], [data-action]");
    if (button?.dataset.edit) popdash.view.edit(button.dataset.edit, button.dataset.value);
    else if (button) popdash.actions[button.dataset.action](button.dataset.value, button);
  });

  document.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") for (const open of document.querySelectorAll("details.explained[open]")) open.open = false;
  });
})((window.popdash ??= {}));
