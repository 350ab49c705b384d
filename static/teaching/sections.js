"use strict";
// Keeps the set of sections and the ticks in step. The server applies the same rules.
{
  const rules = JSON.parse(document.getElementById("section-rules").textContent);
  const form = document.querySelector(".lab-form");
  const boxes = [...form.querySelectorAll("[name=sections]")];
  const ticked = () => boxes.filter((box) => box.checked).map((box) => box.value);
  const tick = (keys) => boxes.forEach((box) => { box.checked = keys.includes(box.value); });

  form.addEventListener("change", ({ target }) => {
    // An edition may have sections of its own, which only the server knows.
    if (target.name === "method" && form.elements.show_sections) form.requestSubmit(form.elements.show_sections);
    if (target.name === "preset" && rules.presets[target.value]) tick(rules.presets[target.value]);
    if (target.name !== "sections") return;
    tick(target.checked
      ? [...ticked(), ...rules.needs[target.value]]
      : ticked().filter((key) => !rules.needs[key].includes(target.value)));
    const same = Object.keys(rules.presets).find((key) => String(rules.presets[key]) === String(ticked()));
    form.elements.preset.value = same ?? "custom";
  });

  // A hidden field can't show why the browser holds the form back, so the server does the checking.
  form.noValidate = true;
  form.addEventListener("submit", (event) => {
    if (!form.elements.deadline.reportValidity()) event.preventDefault();
  });
}
