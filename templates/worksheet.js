// Keeps a student's answers over a reload, and saves them as an answer sheet.
(() => {
  "use strict";

  const sheet = /** @type {HTMLElement} */ (document.querySelector(".worksheet"));
  const status = /** @type {HTMLElement} */ (document.getElementById("status"));
  const fields = [...sheet.querySelectorAll("input")];
  // A worksheet on a public site holds no id, and gets it from the look-up page.
  const student = sheet.dataset.student || decodeURIComponent(location.hash.slice(1));
  const store = `implicant ${sheet.dataset.set} ${student} `;
  let isKept = true;

  function report() {
    const answered = fields.filter((field) => field.value.trim()).length;
    // An answer that was typed is printed in place of its blank lines.
    fields.forEach((field) => field.classList.toggle("filled", field.value.trim() !== ""));
    const warning = isKept ? "" : " This browser will not keep them, so save before you leave.";
    status.textContent = `${answered} of ${fields.length} answered.${warning}`;
  }

  /** @param {() => void} useStorage */
  function withStorage(useStorage) {
    try {
      useStorage();
    } catch {
      isKept = false;
    }
    report();
  }

  function save() {
    const answers = fields.map((field) => `${field.name}: ${field.value.trim()}`);
    const lines = [`set: ${sheet.dataset.set}`, `student: ${student}`, ...answers, ""];
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([lines.join("\n")], { type: "text/plain;charset=utf-8" }));
    link.download = "answers.txt";
    link.click();
  }

  for (const field of fields) {
    withStorage(() => (field.value = localStorage.getItem(store + field.name) ?? field.value));
    field.dispatchEvent(new Event("input", { bubbles: true }));
    field.addEventListener("input", () => withStorage(() => localStorage.setItem(store + field.name, field.value)));
  }
  sheet.querySelector(".student-id")?.replaceChildren(student);
  sheet.querySelector(".hand-in")?.removeAttribute("hidden");
  sheet.classList.add("live");
  document.getElementById("save")?.addEventListener("click", save);
})();
