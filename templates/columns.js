// The Quine–McCluskey columns. It writes `00- ✓, 0-0; 0--`. The first column is rough work, since it is not marked.

FIGURES.set("columns", (field) => {
  const TICK = "✓";
  /** @type {{headings: string[]}} */
  const { headings } = JSON.parse(field.dataset.aidData ?? "");
  const firstColumn = roughField(field, `${field.name} first column`);
  const figure = new Figure("columns", [field, firstColumn]);
  const termsOf = (/** @type {string} */ column) => column.split(/,\s+/).map((term) => term.trim()).filter(Boolean);

  /** One empty column follows the last one that has terms. */
  function showNeeded() {
    const last = grids.findLastIndex((grid) => grid.entries().length > 0);
    grids.forEach((grid, place) => (grid.table.hidden = place > Math.max(last + 1, 1)));
  }

  const grids = headings.map(
    (heading) =>
      new GrowingGrid({
        columns: [{ heading, keys: ["0", "1", "-"] }, { heading: "Used", values: [TICK] }],
        rowName: `${heading}, row`,
        read: (entry) => [entry.replace(TICK, "").trim(), entry.includes(TICK) ? TICK : ""],
        write: ([term, tick]) => term && `${term.replaceAll(";", ",")} ${tick}`.trim(),
        onEdit(cause) {
          const [first, ...others] = grids.map((grid) => grid.entries().join(", "));
          figure.write([[firstColumn, first], [field, others.join("; ").replace(/[; ]+$/, "")]], cause);
          showNeeded();
        },
      }),
  );
  const optional = field.name ? ` ${headings[0]} and the ticks are only for you, and are not marked.` : "";
  figure.guide.append(`Write each term with 0, 1 and dashes. Tick a term when you have combined it.${optional}`);
  figure.body.append(element("div", { className: "pieces" }, ...grids.map((grid) => grid.table)));
  figure.standFor(field);
  figure.drawWith(() => {
    const columns = [firstColumn.value, ...field.value.split(";")];
    const canShow = !field.value.trim().includes("\n") && columns.length <= grids.length;
    if (canShow) grids.forEach((grid, place) => grid.show(termsOf(columns[place] ?? ""), field.readOnly));
    showNeeded();
    figure.report(canShow);
  });
});
