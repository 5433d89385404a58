// The list of what a hand-in will send. The student can leave any answer out.
"use strict";

/**
 * @param {Draft} draft
 * @returns {{words: string, canSend: boolean, isReady: boolean}}
 */
function readiness({ field, question }) {
  const left = findOne(partOf(field), ".outcome").dataset.left;
  const held = (/** @type {string} */ words, canSend = false) => ({ words, canSend, isReady: false });
  if (field.readOnly) return held("This part is locked, so it cannot be handed in.");
  if (question) return held("You have a different answer in another window. Choose one of them first.");
  if (field.dataset.unfinished) return held(`Not finished, so it is left out. ${field.dataset.unfinished}`, true);
  if (partOf(field).querySelector(".draft.fault")) return { words: "This cannot be read, so it will use no attempt.", canSend: true, isReady: true };
  const words = !left ? "" : left === "1" ? "This is your last attempt." : `This uses 1 of your ${left} attempts.`;
  return { words, canSend: true, isReady: true };
}

/**
 * @param {Draft[]} drafts Those that are new since they were last handed in.
 * @param {string} unanswered The labels of the parts that have no answer.
 * @returns {Promise<Draft[]>} Those to send. There are none if the student goes back.
 */
function chooseAnswers(drafts, unanswered) {
  const items = drafts.map((draft) => {
    const { words, canSend, isReady } = readiness(draft);
    const box = element("input", { type: "checkbox", checked: isReady, disabled: !canSend });
    const remark = element("span", { className: isReady ? "hint" : "hint fault" }, words);
    const summary = element("span", {}, element("b", {}, `${labelOf(draft.field)}. `), element("code", {}, draft.text), remark);
    return { draft, box, node: element("li", {}, element("label", {}, box, summary)) };
  });
  const chosen = () => items.filter(({ box }) => box.checked).map(({ draft }) => draft);
  const send = Object.assign(toolButton("send", "", () => dialog.close("send")), { className: "" });
  const heading = element("h2", { id: "list-heading", tabIndex: -1, autofocus: true }, "Check what you hand in");
  const dialog = element(
    "dialog",
    { id: "list" },
    heading,
    element("ul", {}, ...items.map(({ node }) => node)),
    element("p", { className: "hint" }, unanswered && `You have not answered: ${unanswered}.`),
    element("p", { className: "actions" }, send, toolButton("back", "Go back", () => dialog.close())),
  );
  const count = () => Object.assign(send, { textContent: `Hand in ${counted(chosen().length, "answer")}`, ariaDisabled: String(!chosen().length) });
  dialog.setAttribute("aria-labelledby", heading.id);
  dialog.addEventListener("input", count);
  count();
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "send" ? chosen() : []);
    });
  });
}
