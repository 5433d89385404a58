// Lets a student tap their choices. It writes their letters, such as `a, c`.

FIGURES.set("choice", (field) => {
  const figure = new Figure("chosen", [field]);
  const boxes = findAll(partOf(field), ".choices li").map((item) => {
    const type = field.dataset.aidData === "several" ? "checkbox" : "radio";
    // The name makes the radio buttons one group. They belong to no form, so only the field is sent.
    const box = element("input", { type, value: item.dataset.letter, name: `choice ${field.name}`, className: "choice" });
    box.setAttribute("form", "");
    box.addEventListener("input", () => {
      figure.write([[field, boxes.filter((one) => one.checked).map((one) => one.value).join(", ")]]);
    });
    item.append(element("label", {}, box, ...item.childNodes));
    return box;
  });
  figure.standFor(field);
  figure.drawWith(() => {
    const letters = field.value.toLowerCase().split(/[^a-z]+/);
    boxes.forEach((box) => Object.assign(box, { checked: letters.includes(box.value), disabled: field.readOnly }));
  });
});
