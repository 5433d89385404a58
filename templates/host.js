// Keeps what a student types as a draft on the server, and shows how the grader reads it.
(() => {
  "use strict";

  const PAUSE_MS = 600;
  const RETRY_MS = 5000;

  const form = /** @type {HTMLFormElement} */ (document.getElementById("work"));
  const status = /** @type {HTMLElement} */ (document.getElementById("status"));
  const fields = /** @type {HTMLInputElement[]} */ ([...form.querySelectorAll(".part [name]")]);
  const outputOf = (/** @type {HTMLElement} */ field) => /** @type {HTMLElement} */ (field.closest(".part")?.querySelector(".draft"));
  const isNew = (/** @type {HTMLInputElement} */ field) => ![outputOf(field).dataset.handed, ""].includes(field.value.trim());
  /** What the server has. After a failure it may have none of this page. */
  const kept = new Map(fields.map((field) => [field, form.querySelector("#receipt.fault") ? null : field.defaultValue]));
  const unkept = () => fields.filter((field) => kept.get(field) !== field.value);
  let timer = 0;
  let isSaving = false;
  let isLeaving = false;

  function report(fault = "") {
    const count = fields.filter(isNew).length;
    status.textContent = fault || (count ? `${count} not handed in` : "");
    status.classList.toggle("fault", fault !== "");
    fields.forEach((field) => field.classList.toggle("filled", field.value.trim() !== ""));
  }

  /**
   * @param {HTMLInputElement} field
   * @param {{text: string, caret: string, fault: boolean}} reading
   */
  function show(field, { text, caret, fault }) {
    const place = caret ? [Object.assign(document.createElement("code"), { textContent: caret })] : [];
    outputOf(field).replaceChildren(...(isNew(field) ? [text, ...place] : []));
    outputOf(field).classList.toggle("fault", fault);
  }

  function saveIn(/** @type {number} */ delay) {
    clearTimeout(timer);
    timer = setTimeout(save, delay);
  }

  // One request at a time, so that an older draft cannot arrive after a newer one.
  async function save() {
    const sent = new Map(unkept().map((field) => [field, field.value]));
    if (isSaving || !sent.size) return;
    isSaving = true;
    const body = new URLSearchParams([...sent].map(([field, value]) => [field.name, value]));
    body.set("set", /** @type {HTMLInputElement} */ (form.elements.namedItem("set")).value);
    try {
      const reply = await fetch(`${form.getAttribute("action")}/draft`, { method: "POST", body, keepalive: String(body).length < 60000 });
      const readings = await reply.json();
      for (const [field, value] of sent) {
        kept.set(field, value);
        show(field, readings[field.name]);
      }
      report();
      saveIn(0);
    } catch {
      report("Your draft is not saved yet. Keep this page open.");
      saveIn(RETRY_MS);
    }
    isSaving = false;
  }

  form.addEventListener("input", () => {
    report();
    saveIn(PAUSE_MS);
  });
  form.addEventListener("submit", (event) => {
    isLeaving = event.submitter?.getAttribute("value") !== "none";
    if (isLeaving) return;
    event.preventDefault();
    saveIn(0);
  });
  document.addEventListener("visibilitychange", () => isLeaving || save());
  addEventListener("pageshow", () => (isLeaving = false));
  addEventListener("beforeunload", (event) => {
    if (isLeaving || !unkept().length) return;
    save();
    event.preventDefault();
  });
  document.getElementById("save")?.remove();
  report();
  saveIn(0);
})();
