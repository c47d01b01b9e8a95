// A lever's table. The page owns its cells, and sends them whole, so that no reply moves a row under the cursor.
(() => {
  "use strict";

  const { create, targetOf } = popdash.shared;

  /** @typedef {HTMLInputElement | HTMLSelectElement} Cell */

  /**
   * The server's table as it was last written into each element.
   * @type {WeakMap<Element, { editor: Editor, text: string }>}
   */
  const written = new WeakMap();
  /** @type {WeakSet<Element>} */
  const replaced = new WeakSet();

  /** @type {(table: Element) => Cell[][]} */
  const cellsOf = (table) =>
    [...table.querySelectorAll(".row")].map(
      (row) => /** @type {Cell[]} */ ([...row.querySelectorAll("input, select")]),
    );

  /** @type {(table: HTMLElement, editor: Editor) => Cell[]} */
  function addRow(table, { columns, hasOneRow }) {
    const number = String(table.querySelectorAll(".row").length + 1);
    const cells = columns.map(({ heading, choices, placeholder = "" }) => {
      const cell = choices ? create("select") : create("input", { placeholder, autocomplete: "off" });
      for (const [value, label] of Object.entries(choices ?? {})) cell.append(new Option(label, value));
      cell.ariaLabel = (table.dataset.cell ?? "").replace("{field}", heading).replace("{row}", number);
      return cell;
    });
    const row = create("div", { className: "row" });
    const ariaLabel = table.dataset.remove?.replace("{row}", number);
    row.append(...cells, ...(hasOneRow ? [] : [create("button", { className: "close", textContent: "×", ariaLabel })]));
    table.append(row);
    return cells;
  }

  /** @type {(columns: Column[], rows: string[][]) => string[]} */
  function blankAfter(columns, rows) {
    return columns.map(({ first = "", step, most = 0 }, at) => {
      const latest = Math.max(...rows.map((row) => Number(row[at]) || 0));
      if (!step || latest <= 0) return first;
      return latest < most ? String(Math.min(latest + step, most)) : "";
    });
  }

  /** @type {(table: HTMLElement, editor: Editor) => void} */
  function write(table, editor) {
    const { columns, rows, hasOneRow } = editor;
    if (!table.firstChild) {
      const headings = create("div", { className: "headings", ariaHidden: "true" });
      headings.append(...columns.map(({ heading }) => create("span", { textContent: heading })));
      table.append(headings);
      table.dataset.control = `${table.dataset.rows}.rows`;
      table.dataset.columns = hasOneRow ? "" : String(columns.length);
    }
    const wanted = hasOneRow && rows.length ? rows : [...rows, blankAfter(columns, rows)];
    const cells = cellsOf(table);
    for (const [index, values] of wanted.entries()) {
      for (const [at, cell] of (cells[index] ?? addRow(table, editor)).entries()) cell.value = values[at];
    }
    for (const [first] of cells.slice(wanted.length)) first.parentElement?.remove();
  }

  /** @param {HTMLElement} table */
  function send(table) {
    const values = cellsOf(table).map((row) => row.map((cell) => cell.value));
    popdash.view.edit(`${table.dataset.rows}.rows`, JSON.stringify(values));
  }

  /**
   * The server's next table is written, even while this one has the focus.
   * @param {Element} table
   */
  function replace(table) {
    const known = written.get(table);
    if (known) known.text = "";
    replaced.add(table);
  }

  popdash.rows = {
    show(editors, isPending) {
      for (const table of document.querySelectorAll("[data-rows]")) {
        const name = table.dataset.rows ?? "";
        const editor = editors[name];
        if (!editor || (!table.firstChild && table.closest("details:not([open])"))) continue;
        if (isPending(name) || popdash.boxes.isRefused(`${name}.rows`)) continue;
        if (table.matches(":active, :focus-within") && !replaced.has(table)) continue;
        replaced.delete(table);
        const text = JSON.stringify([editor.columns, editor.rows]);
        if (written.get(table)?.text === text) continue;
        written.set(table, { editor, text });
        write(table, editor);
      }
    },

    revert: () => document.querySelectorAll("[data-rows]").forEach(replace),
  };

  /** @type {(name: string, listener: (table: HTMLElement, event: Loose) => void) => void} */
  function onTables(name, listener) {
    document.addEventListener(name, (event) => {
      const table = targetOf(event).closest("[data-rows]");
      if (table) listener(table, event);
    });
  }

  onTables("change", (table, { target }) => {
    const [known, rows] = [written.get(table), cellsOf(table)];
    if (!known) return;
    /** @param {Cell[]} row */
    const neededIn = (row) => row.filter((_cell, at) => known.editor.columns[at].isNeeded);
    const begun = rows.filter((row) => neededIn(row).every((cell) => !cell.value));
    // A year or an age changes nothing until its row has a value.
    if (begun.some((row) => row.includes(target) && !neededIn(row).includes(target))) return;
    // Whatever the server makes of it, the cells are then written in its form and order.
    if (!begun.some(([first]) => first.value)) known.text = "";
    send(table);
  });
  onTables("focusout", () => setTimeout(popdash.screen.draw));

  onTables("input", (table, { target }) => {
    replaced.delete(table);
    const [editor, cells] = [written.get(table)?.editor, cellsOf(table)];
    if (!editor || editor.hasOneRow || !cells.at(-1)?.includes(target)) return;
    if (!editor.columns[cells[cells.length - 1].indexOf(target)].isNeeded) return;
    const blank = blankAfter(
      editor.columns,
      cells.map((row) => row.map((cell) => cell.value)),
    );
    for (const [at, cell] of addRow(table, editor).entries()) cell.value = blank[at];
  });

  onTables("click", (table, event) => {
    const row = targetOf(event).closest("button")?.parentElement;
    if (!row) return;
    for (const cell of /** @type {NodeListOf<Cell>} */ (row.querySelectorAll("input"))) cell.value = "";
    replace(table);
    send(table);
  });

  onTables("paste", (table, event) => {
    const text = event.clipboardData.getData("text").trim();
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    popdash.boxes.giveUp(`${table.dataset.rows}.rows`);
    replace(table);
    popdash.view.edit(`${table.dataset.rows}.paste`, text);
  });

  // A table is built only once it is opened.
  document.addEventListener(
    "toggle",
    (event) => targetOf(event).matches("[data-lever]") && popdash.screen.draw(),
    true,
  );
})();
