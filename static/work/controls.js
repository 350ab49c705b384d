// The work page's conveniences: sliders that follow their fields, and Enter for the next field.
"use strict";
(() => {
  const form = document.getElementById("work");
  const mark = document.documentElement.lang === "en" ? "." : ",";
  const numberIn = (field) => parseFloat(field?.value.replace(",", "."));

  function refresh() {
    for (const choice of form.querySelectorAll(".choice")) {
      const [field, slider] = choice.querySelectorAll("input");
      const [min, max, step] = choice.querySelector("[data-slider]")?.dataset.slider.split(" ") ?? [];
      slider.disabled = !step;
      if (step) Object.assign(slider, { min, max, step });
      const value = numberIn(field);
      slider.classList.toggle("unset", Number.isNaN(value));
      slider.value = Number.isNaN(value) ? (Number(min) + Number(max)) / 2 : value;
    }
    for (const field of form.querySelectorAll("[data-field]:not(select)")) {
      const note = document.getElementById(`region-${field.name}`);
      field.setAttribute("aria-invalid", Boolean(note.querySelector(".field-error, [data-tone=bad]")));
    }
    for (const table of form.querySelectorAll(".sizes")) {
      const size = table.dataset.keys.split(" ").map((key) => numberIn(form.elements[`choices.${key}`])).join("x");
      for (const button of table.querySelectorAll("button")) {
        const chosen = button.value === `size:${size}`;
        button.classList.toggle("active", chosen);
        button.setAttribute("aria-pressed", chosen);
        button.tabIndex = -1;
      }
      // A table is one stop for Tab, and the arrows move within it.
      (table.querySelector(".active") ?? table.querySelector("button")).tabIndex = 0;
    }
  }

  // Captured, so that the field has its new value before anything saves it.
  form.addEventListener("input", ({ target }) => {
    if (target.type !== "range") return;
    target.classList.remove("unset");
    target.closest(".choice").querySelector("[data-field]").value = target.value.replace(".", mark);
  }, true);

  form.addEventListener("keydown", (event) => {
    const field = event.target;
    if (field.matches(".sizes button") && event.key.startsWith("Arrow")) {
      event.preventDefault();
      (/Right|Down/.test(event.key) ? field.nextElementSibling : field.previousElementSibling)?.focus();
    }
    if (!field.matches("input[data-field]")) return;
    if (event.key === "Enter") {
      event.preventDefault();
      const fields = [...form.querySelectorAll("input[data-field]")].filter((each) => each.offsetParent);
      fields[fields.indexOf(field) + 1]?.focus();
    }
    const slider = field.closest(".choice")?.querySelector("[type=range]:enabled");
    if (slider && ["ArrowUp", "ArrowDown"].includes(event.key)) {
      event.preventDefault();
      if (!Number.isNaN(numberIn(field))) slider.value = numberIn(field);
      slider.stepUp(event.key === "ArrowUp" ? 1 : -1);
      slider.dispatchEvent(new Event("input", { bubbles: true }));
    }
  });

  form.addEventListener("work:updated", refresh);
  refresh();
  // On a phone the choices stand above the checks, and the sizes would push those two screens down.
  if (matchMedia("(max-width: 767.98px)").matches) {
    for (const table of form.querySelectorAll(".sizes[data-chosen]")) table.open = false;
  }
  const parts = form.querySelector(".parts ol");
  parts.scrollLeft = parts.querySelector("[aria-current]").offsetLeft - 48;
})();
