// What every figure has: Undo, Clear, a note, and the text form behind "Type it instead".
//
// A figure keeps no answer of its own. It shows the text of a field, and each tap writes that text.

/**
 * For each value of `data-aid`, the function that builds its figure.
 * @type {Map<string, (field: Field) => void>}
 */
const FIGURES = new Map();

/**
 * Each of these builds the figures that several parts of a problem share. The scripts add themselves to
 * these two lists, so a page still works if an instructor's templates replace one of them.
 * @type {((problem: HTMLElement) => void)[]}
 */
const SHARED_FIGURES = [];

const CANNOT_SHOW = "The figure cannot show this text. Go on typing, or press Clear.";

/**
 * A hidden field for work that is kept, but is no answer.
 * @param {Element} near An element of its problem.
 * @param {string} name It must be the only one of this name in the problem.
 * @returns {Field}
 */
function roughField(near, name) {
  const problem = /** @type {HTMLElement} */ (near.closest(".problem"));
  const field = element("input", { type: "hidden" });
  field.dataset.rough = `rough ${problem.dataset.problem ?? problem.dataset.maps} ${name}`;
  problem.append(field);
  return field;
}

/**
 * A box of fixed height for messages about an answer, so that nothing moves when one appears.
 * @param {HTMLElement[]} messages
 * @returns {HTMLElement}
 */
function readout(...messages) {
  const words = element("div", { className: "readout-words" }, ...messages);
  const more = toolButton("more", "More", () => {
    const isOpen = box.classList.toggle("open");
    Object.assign(more, { textContent: isOpen ? "Less" : "More", ariaExpanded: String(isOpen) });
  });
  const box = element("div", { className: "readout" }, words, more);
  const measure = () => {
    more.hidden = true;
    more.hidden = !box.classList.contains("open") && words.scrollHeight <= words.clientHeight + 2;
  };
  more.hidden = true;
  new MutationObserver(measure).observe(words, { childList: true, subtree: true });
  new ResizeObserver(measure).observe(box);
  return box;
}

/**
 * A frame that scrolls sideways if its contents are too wide, and then says so.
 * @param {Element[]} contents
 * @returns {HTMLElement}
 */
function sidewaysFrame(...contents) {
  const frame = element("div", { className: "table" }, ...contents);
  const cue = element("p", { className: "hint scroll-cue", hidden: true }, "← Scroll sideways to see all of it →");
  const measure = () => (cue.hidden = frame.scrollWidth <= frame.clientWidth + 1);
  const observer = new ResizeObserver(() => requestAnimationFrame(measure));
  [frame, ...contents].forEach((watched) => observer.observe(watched));
  return element("div", { className: "sideways" }, cue, frame);
}

class Figure {
  /**
   * What each edit replaced. Edits with the same `cause`, such as typing in one cell, are one step.
   * @type {{cause: unknown, texts: Map<Field, string>}[]}
   */
  #steps = [];
  /** @type {unknown} */
  #cause = null;
  /** @type {() => void} */
  #draw = () => {};
  #isUndoing = false;

  /**
   * @param {string} className
   * @param {Field[]} fields Those that it writes.
   */
  constructor(className, fields) {
    this.fields = fields;
    this.guide = element("p", { className: "hint guide" });
    this.body = element("div", { className: "figure-body" });
    this.note = element("p", { className: "note", role: "status" });
    this.undoButton = toolButton("undo", "Undo", () => this.undo());
    this.clearButton = toolButton("clear", "Clear", () => this.write(this.clearable().map((field) => [field, ""])));
    this.tools = element("p", { className: "actions figure-tools" }, this.undoButton, this.clearButton);
    this.readout = readout(this.note);
    this.root = element("div", { className: `figure ${className}`, role: "group" }, this.guide, this.body, this.tools, this.readout);
    /** @type {Field | null} */
    this.answer = null;
    /** @type {HTMLDetailsElement | null} */
    this.textForm = null;
    for (const field of fields) this.#watch(field);
  }

  /** @param {Field} field */
  #watch(field) {
    let before = field.value;
    field.addEventListener("input", (event) => {
      const cause = this.#cause ?? (event.isTrusted ? field : event);
      if (isRestoring(event)) this.#steps = [];
      else if (!this.#isUndoing && before !== field.value) this.#record(cause, field, before);
      before = field.value;
      // A grid that is being typed in must keep its cells, or the caret would be lost.
      if (this.#cause === null) this.#draw();
      this.enableTools();
    });
    new MutationObserver(() => this.refresh()).observe(field, { attributeFilter: ["readonly"] });
  }

  /**
   * @param {unknown} cause
   * @param {Field} field
   * @param {string} text
   */
  #record(cause, field, text) {
    if (this.#steps.at(-1)?.cause !== cause) this.#steps.push({ cause, texts: new Map() });
    const { texts } = this.#steps[this.#steps.length - 1];
    if (!texts.has(field)) texts.set(field, text);
  }

  /**
   * Puts it under the question of the field's part, or in the place of a field for rough work.
   * @param {Field} field
   */
  standFor(field) {
    const part = field.closest(".part");
    field.before(this.root);
    if (!part) return;
    this.answer = field;
    this.root.ariaLabel = part.querySelector(".prompt label")?.textContent ?? null;
    const summary = element("summary", {}, "Type it instead");
    this.textForm = element("details", { className: "text-form" }, summary, ...findAll(part, ":scope > .hint"), field);
    this.readout.before(this.textForm);
    this.note.after(...findAll(part, ":scope > output"));
    this.refresh();
  }

  /** @param {() => void} draw It shows the fields' text, now and whenever that changes. */
  drawWith(draw) {
    this.#draw = draw;
    this.refresh();
  }

  refresh() {
    this.#draw();
    this.enableTools();
  }

  /**
   * @param {[Field, string][]} texts
   * @param {unknown} [typedIn] The cell that is being typed in. The figure is then not drawn again.
   */
  write(texts, typedIn) {
    this.#cause = typedIn ?? {};
    for (const [field, text] of texts) if (!field.readOnly) setText(field, text);
    this.#cause = null;
    if (!typedIn) this.#draw();
  }

  /** The fields that Clear empties. */
  clearable() {
    return this.fields;
  }

  undo() {
    this.#isUndoing = true;
    this.write([...(this.#steps.pop()?.texts ?? [])]);
    this.#isUndoing = false;
  }

  /** They are not `disabled`, since a button that has the focus would lose it. */
  enableTools() {
    const canUndo = [...(this.#steps.at(-1)?.texts.keys() ?? [])].some((field) => !field.readOnly);
    this.undoButton.ariaDisabled = String(!canUndo);
    this.root.classList.toggle("has-work", this.fields.some((field) => field.value !== ""));
    this.clearButton.ariaDisabled = String(!this.clearable().some((field) => field.value && !field.readOnly));
  }

  /**
   * A text in another notation stays as it was typed. The figure is then switched off, since a tap would destroy that text.
   * @param {boolean} canShow
   * @param {string} [unfinished] A sentence that says what the answer still lacks.
   * @param {string} [remark]
   */
  report(canShow, unfinished = "", remark = "") {
    this.body.inert = !canShow;
    this.root.classList.toggle("switched-off", !canShow);
    if (!canShow && this.textForm) this.textForm.open = true;
    if (this.answer) this.answer.dataset.unfinished = canShow ? unfinished : "";
    const note = canShow ? remark || (this.answer ? unfinished : "") : CANNOT_SHOW;
    if (this.note.textContent !== note) this.note.textContent = note;
  }
}

/**
 * @param {Element} inside
 * @returns {string[]} The variables of the part or the problem that it belongs to.
 */
function variablesAt(inside) {
  return inside.closest("[data-variables]")?.getAttribute("data-variables")?.split(" ").filter(Boolean) ?? [];
}
