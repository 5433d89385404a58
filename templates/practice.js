// Asks the server which term the selected cells of a map make, or why they make none.
(() => {
  "use strict";

  const fields = /** @type {HTMLInputElement[]} */ ([...document.querySelectorAll("input[data-joint]")]);
  const add = document.getElementById("add");
  const status = document.getElementById("group");
  if (!fields.length || !(add instanceof HTMLButtonElement) || !status) return;
  let field = fields[0];
  let term = "";
  let latest = 0;

  const describe = async (/** @type {number[]} */ rows) => {
    const request = ++latest;
    add.disabled = true;
    /** @type {{message: string, term?: string}} */
    let reply = { message: "Select cells to build a term." };
    if (rows.length) {
      reply = await fetch(`/group${location.search}&cells=${rows}`)
        .then((response) => response.json())
        .catch(() => ({ message: "The server did not answer. You can still type the term." }));
    }
    if (request !== latest) return;
    status.textContent = reply.message;
    term = reply.term ?? "";
    add.disabled = !term;
  };

  document.addEventListener("cells", (event) => describe(/** @type {CustomEvent<number[]>} */ (event).detail));
  fields.forEach((other) => other.addEventListener("focus", () => (field = other)));
  add.addEventListener("click", () => {
    const typed = field.value.trim();
    field.value = typed + (typed && !/[;,+]$/.test(typed) ? field.dataset.joint : "") + term;
    /** @type {HTMLElement} */ (document.querySelector('[data-tool="loop"]')).click();
  });
  add.hidden = status.hidden = false;
  describe([]);
})();
