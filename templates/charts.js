// Lets a student tick a prime implicant chart, and writes it as the text of their answer.
(() => {
  "use strict";

  /** @param {HTMLInputElement} field */
  function enliven(field) {
    const columns = field.dataset.aidData?.split(" ").filter(Boolean) ?? [];
    const table = document.createElement("table");
    const heading = table.createTHead().insertRow();
    for (const name of ["Prime", ...columns]) heading.append(Object.assign(document.createElement("th"), { textContent: name, scope: "col" }));
    const body = table.createTBody();
    let isWriting = false;

    /**
     * @param {string} term
     * @param {string[]} marks
     */
    function addRow(term, marks) {
      const row = body.insertRow();
      const name = `row ${body.rows.length} of the chart`;
      const input = (/** @type {object} */ properties) => row.insertCell().append(Object.assign(document.createElement("input"), properties));
      input({ type: "text", value: term, ariaLabel: `Prime in ${name}`, autocapitalize: "off", autocomplete: "off", spellcheck: false });
      for (const value of columns) input({ type: "checkbox", value, checked: marks.includes(value), ariaLabel: `Column ${value} in ${name}` });
      // What was typed for a column that is not there stays in the answer.
      row.dataset.others = marks.filter((mark) => !columns.includes(mark)).join(",");
    }

    function read() {
      body.replaceChildren();
      for (const entry of field.value.split(";").filter((own) => own.trim())) {
        const [term, ...marks] = entry.split(":");
        addRow(term.trim(), marks.join(" ").match(/\d+/g) ?? []);
      }
      do addRow("", []);
      while (body.rows.length < 3);
    }

    function write() {
      const entries = [...body.rows].map((row) => {
        const [term, ...boxes] = row.querySelectorAll("input");
        const marks = [...boxes.filter((box) => box.checked).map((box) => box.value), row.dataset.others].filter(Boolean);
        return term.value.trim() || marks.length ? `${term.value.trim()}: ${marks.join(",") || "none"}` : "";
      });
      if (entries.at(-1)) addRow("", []);
      field.value = entries.filter(Boolean).join("; ");
      isWriting = true;
      field.dispatchEvent(new Event("input", { bubbles: true }));
      isWriting = false;
    }

    table.addEventListener("input", write);
    field.addEventListener("input", () => isWriting || read());
    read();
    const frame = Object.assign(document.createElement("div"), { className: "table chart" });
    frame.append(table);
    field.before(frame);
  }

  for (const field of document.querySelectorAll('[data-aid="chart"]')) {
    if (field instanceof HTMLInputElement) enliven(field);
  }
})();
