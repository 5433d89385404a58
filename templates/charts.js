// A prime implicant chart, with a row for each prime. It writes `A'B: 2,3; BC: 3,7`.

FIGURES.set("chart", (field) => {
  const MARK = "✕";
  /** No function here has more rows. */
  const LONGEST_RANGE = 256;
  const numbers = field.dataset.aidData?.split(" ").filter(Boolean) ?? [];
  const figure = new Figure("chart", [field]);

  /**
   * The marks after an entry's colon, with a range such as `0-3` written out.
   * @param {string} entry
   * @returns {string[]}
   */
  function marksOf(entry) {
    const list = entry.split(":").slice(1).join(",").replace(/\s*(?:[-–]|\.\.)\s*/g, "-");
    return list.split(/[\s,()]+/).flatMap((word) => {
      const [, first, last = first] = word.match(/^m?(\d+)(?:-m?(\d+))?$/i) ?? [];
      const length = Number(last) - Number(first) + 1;
      if (length > 0 && length <= LONGEST_RANGE) return Array.from({ length }, (_, step) => String(Number(first) + step));
      return word && word !== "none" ? [word] : [];
    });
  }

  /** What was typed for a column that the chart does not have stays in the answer. */
  const strayMarks = (/** @type {string} */ entry) => marksOf(entry).filter((mark) => !numbers.includes(mark));

  function report() {
    const entries = grid.entries();
    const isHalf = (/** @type {string} */ entry) => entry.startsWith(":") || entry.endsWith(": none");
    const stray = [...new Set(entries.flatMap(strayMarks))].join(", ");
    const remark = stray && `Your text also has marks that the chart has no column for: ${stray}.`;
    figure.report(true, entries.some(isHalf) ? "A row still needs its prime or its marks." : "", remark);
  }

  const keys = [...variablesAt(field), "'", "+", "0", "1", "-"];
  const grid = new GrowingGrid({
    columns: [{ heading: "Prime", keys }, ...numbers.map((heading) => ({ heading, values: [MARK] }))],
    rowName: "Row",
    read(entry) {
      const marks = marksOf(entry);
      return [entry.split(":")[0].trim(), ...numbers.map((number) => (marks.includes(number) ? MARK : ""))];
    },
    write([typed, ...boxes], oldEntry) {
      const prime = typed.replaceAll(";", ",");
      const ticked = numbers.filter((_, place) => boxes[place]);
      // A whole entry may be typed into the first cell.
      if (prime.includes(":")) return [prime, ...ticked].join(",");
      return `${prime}: ${[...ticked, ...strayMarks(oldEntry)].join(",") || "none"}`;
    },
    onEdit(cause) {
      figure.write([[field, grid.entries().join("; ")]], cause);
      report();
    },
  });
  figure.guide.append("Write a prime in each row. Then tap the columns that it covers.");
  figure.body.append(sidewaysFrame(grid.table));
  figure.standFor(field);
  figure.drawWith(() => {
    const entries = field.value.split(";").map((entry) => entry.trim()).filter(Boolean);
    if (!entries.every((entry) => entry.includes(":"))) return figure.report(false);
    grid.show(entries, field.readOnly);
    report();
  });
});
