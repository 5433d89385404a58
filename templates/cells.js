// The values of a figure's cells: how they are tapped in, and how they become the text of an answer.

/**
 * `read` gives `null` for a text that the figure cannot show. An empty cell has the value "".
 * @typedef {{read: (text: string) => string[] | null, write: (values: string[]) => string}} Codec
 */

/**
 * For example, the pattern `[0, 1, "/", 2, 3]` writes the values 1, 0, x and "" as `10/x.`.
 * @param {(string | number)[]} pattern Each number is a slot for one cell's value.
 * @param {string} blank What stands for an empty cell.
 * @param {(slot: number) => string[] | undefined} valuesOf It gives nothing for a cell that is typed.
 * @returns {Codec}
 */
function patternCodec(pattern, blank, valuesOf) {
  const slots = pattern.filter((item) => typeof item === "number");
  const escaped = (/** @type {string} */ text) => text.replace(/[^\w\s]/g, "\\$&");
  const source = pattern.map((item) => {
    if (typeof item === "string") return escaped(item.trim()).replace(/\s+/g, "\\s*");
    const values = valuesOf(item)?.flatMap((value) => (value === "x" ? ["x", "X"] : [value]));
    return values ? `(${[...values, blank].sort((a, b) => b.length - a.length).map(escaped).join("|")})` : "([^;\\n]*)";
  });
  const expression = new RegExp(`^${source.filter(Boolean).join(" ?")}$`);
  return {
    read(text) {
      const values = slots.map(() => "");
      if (!text.trim()) return values;
      const found = text.trim().replace(/[ \t]+/g, " ").replace(/[’′]/g, "'").match(expression);
      slots.forEach((slot, place) => {
        const value = found?.[place + 1].trim() ?? "";
        values[slot] = value === blank ? "" : value === "X" && valuesOf(slot)?.includes("x") ? "x" : value;
      });
      return found && values;
    },
    write(values) {
      const written = (/** @type {number} */ slot) => values[slot].trim().replace(/\s+/g, " ").replaceAll(";", ",") || blank;
      return values.some((value) => value.trim()) ? pattern.map((item) => (typeof item === "string" ? item : written(item))).join("") : "";
    },
  };
}

/**
 * @param {string[]} values
 * @returns {string} A sentence, if some cells are filled in and some are not.
 */
function emptyCells(values) {
  const count = values.filter((value) => !value.trim()).length;
  return count && count < values.length ? `${counted(count, "cell")} ${count === 1 ? "is" : "are"} still empty.` : "";
}

/**
 * The value that a tap gives a cell. After the last one, the cell is empty again.
 * @param {string[]} values
 * @param {string} value
 * @returns {string}
 */
function nextValue(values, value) {
  return values[values.indexOf(value) + 1] ?? "";
}

/**
 * @param {string[]} values
 * @param {KeyboardEvent} event
 * @returns {string | undefined} The value that this key gives a cell, if it gives one.
 */
function valueOfKey(values, { key }) {
  if (key === "Delete" || key === "Backspace") return "";
  return values.find((value) => value === key) ?? values.find((value) => value.toLowerCase() === key.toLowerCase());
}

/**
 * @param {string} forTaps
 * @param {string} forKeys It is left out on a touch screen.
 * @returns {HTMLElement}
 */
function guideWords(forTaps, forKeys) {
  return element("span", {}, forTaps, element("span", { className: "for-keyboard" }, ` ${forKeys}`));
}

/** @param {string[]} values */
function tapGuide(values) {
  return guideWords(`Tap a cell to make it ${values.join(", then ")}.`, "Or use the arrow keys, and type its value.");
}

/**
 * It fills the empty cells with 0, or with 1 for a student who has put in only the zeros.
 * @param {Figure} figure
 * @param {Field} field
 * @param {Codec} codec
 * @returns {HTMLButtonElement}
 */
function restButton(figure, field, codec) {
  const rest = () => {
    const values = codec.read(field.value) ?? [];
    return values.includes("0") && !values.includes("1") ? "1" : "0";
  };
  const label = () => `Fill the rest with ${rest()}`;
  const button = toolButton("rest", label(), () => {
    const [values, filler] = [codec.read(field.value), rest()];
    if (values) figure.write([[field, codec.write(values.map((value) => value || filler))]]);
  });
  field.addEventListener("input", () => (button.textContent = label()));
  return button;
}
