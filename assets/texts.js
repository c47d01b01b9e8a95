// Writes the server's texts and tables into the page, and gives Dash's inputs the accessible names that they lack.
(function (popdash) {
  "use strict";

  let current = () => undefined;

  function setAttribute(element, name, value) {
    if (value && element.getAttribute(name) !== value) element.setAttribute(name, value);
  }

  function write() {
    for (const element of document.querySelectorAll("[data-text]")) {
      const text = current(element.dataset.text) ?? "";
      if (element.textContent !== text) element.textContent = text;
    }
    for (const wrapper of document.querySelectorAll("[data-name]")) {
      const input = wrapper.querySelector("[role=slider], button.dash-dropdown, input:not([aria-hidden])");
      if (!input) continue;
      setAttribute(input, "aria-label", wrapper.dataset.name);
      setAttribute(input, "aria-valuetext", current(wrapper.dataset.valueText));
    }
    for (const plot of document.querySelectorAll("[data-label]")) setAttribute(plot, "aria-label", current(plot.dataset.label));
    document.title = current("title") ?? document.title;
  }

  // A row with one cell is a heading within the table. A second line in a cell is a gap.
  function tableOf({ header, rows, columns, order }) {
    const cell = (tag, text, more) => Object.assign(document.createElement(tag), { textContent: text }, more);
    const table = document.createElement("table");
    table.createTHead().insertRow().append(...header.map((text) => cell("th", text, { scope: "col" })));
    columns?.forEach((column, index) => {
      const [heading, button] = [table.rows[0].cells[index], cell("button", header[index])];
      Object.assign(button.dataset, { edit: "sort", value: order === `-${column}` || (!index && order !== column) ? column : `-${column}` });
      if (order.replace("-", "") === column) heading.ariaSort = order === column ? "ascending" : "descending";
      heading.replaceChildren(button);
    });
    const body = table.createTBody();
    for (const [first, ...rest] of rows) {
      const heading = rest.length ? { scope: "row" } : { scope: "colgroup", colSpan: header.length };
      body.insertRow().append(cell("th", first, heading), ...rest.map((text) => cell("td", text)));
    }
    return table;
  }

  function writeTables(tables, year) {
    for (const element of document.querySelectorAll("[data-table]")) {
      const table = tables[element.dataset.table];
      if (table && element.table !== table) {
        const focused = [...element.querySelectorAll("button")].indexOf(document.activeElement);
        element.replaceChildren(tableOf((element.table = table)));
        element.querySelectorAll("button")[focused]?.focus();
      }
      for (const row of element.querySelectorAll("tbody tr")) row.classList.toggle("now", row.cells[0].textContent === year);
    }
  }

  popdash.texts = {
    show({ texts, tables }, yearIndex) {
      current = (name) => (Array.isArray(texts[name]) ? texts[name][yearIndex] : texts[name]);
      write();
      writeTables(tables, current("year"));
    },
  };
})((window.popdash ??= {}));
