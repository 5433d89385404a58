// Lets a student select cells of a map. The server says which term they make, or why they make none.
(() => {
  "use strict";

  const cells = /** @type {SVGRectElement[]} */ ([...document.querySelectorAll(".cell")]);
  const fields = /** @type {HTMLInputElement[]} */ ([...document.querySelectorAll("input[data-joint]")]);
  if (!cells.length || !fields.length) return;
  const panel = /** @type {HTMLElement} */ (document.getElementById("selection"));
  const status = /** @type {HTMLElement} */ (document.getElementById("group"));
  const add = /** @type {HTMLButtonElement} */ (document.getElementById("add"));
  const invitation = status.textContent;
  let field = fields[0];
  let term = "";
  let latest = 0;

  async function describe() {
    const rows = cells.filter((cell) => cell.ariaChecked === "true").map((cell) => cell.dataset.row);
    const request = ++latest;
    add.disabled = true;
    /** @type {{message: string | null, term?: string}} */
    let reply = { message: invitation };
    if (rows.length) {
      reply = await fetch(`/group${location.search}&cells=${rows}`)
        .then((response) => response.json())
        .catch(() => ({ message: "The server did not answer. You can still type the term." }));
    }
    if (request !== latest) return;
    status.textContent = reply.message;
    term = reply.term ?? "";
    add.disabled = !term;
  }

  /** @param {SVGRectElement} cell */
  function toggle(cell) {
    cell.ariaChecked = String(cell.ariaChecked !== "true");
    describe();
  }

  function clear() {
    cells.forEach((cell) => (cell.ariaChecked = "false"));
    describe();
  }

  /**
   * Moves to the next cell in line, and round the edge as the map itself wraps.
   * @param {SVGRectElement} cell
   * @param {"x" | "y"} along
   * @param {number} step
   */
  function move(cell, along, step) {
    const across = along === "x" ? "y" : "x";
    const line = cells.filter((other) => other[across].baseVal.value === cell[across].baseVal.value);
    line.sort((a, b) => a[along].baseVal.value - b[along].baseVal.value);
    line[(line.indexOf(cell) + step + line.length) % line.length].focus();
  }

  for (const cell of cells) {
    cell.setAttribute("role", "checkbox");
    cell.ariaLabel = `Cell ${cell.dataset.row}`;
    cell.ariaChecked = "false";
    cell.tabIndex = cell === cells[0] ? 0 : -1;
    cell.addEventListener("click", () => toggle(cell));
    cell.addEventListener("focus", () => cells.forEach((other) => (other.tabIndex = other === cell ? 0 : -1)));
    cell.addEventListener("keydown", (event) => {
      /** @type {Record<string, (() => void) | undefined>} */
      const keys = {
        " ": () => toggle(cell),
        Enter: () => add.click(),
        Escape: clear,
        ArrowLeft: () => move(cell, "x", -1),
        ArrowRight: () => move(cell, "x", 1),
        ArrowUp: () => move(cell, "y", -1),
        ArrowDown: () => move(cell, "y", 1),
      };
      if (keys[event.key]) event.preventDefault();
      keys[event.key]?.();
    });
  }
  fields.forEach((other) => other.addEventListener("focus", () => (field = other)));
  document.getElementById("clear")?.addEventListener("click", clear);
  add.addEventListener("click", () => {
    const typed = field.value.trim();
    field.value = typed + (typed && !/[;,+]$/.test(typed) ? field.dataset.joint : "") + term;
    clear();
  });

  // The map stays open from one try to the next.
  const scratch = document.querySelector("details#scratch");
  if (scratch instanceof HTMLDetailsElement) {
    scratch.append(panel);
    scratch.open = sessionStorage.getItem("map") === "true";
    scratch.addEventListener("toggle", () => sessionStorage.setItem("map", String(scratch.open)));
  }
  panel.hidden = false;
})();
