"use strict";

// Of a formula's ways to be split into cases, only the chosen one shows its fields.
function showWay(chooser) {
  for (const way of chooser.closest("[data-slot]").querySelectorAll("[data-way]")) {
    way.hidden = way.dataset.way !== chooser.value;
  }
  document.querySelectorAll("[data-formula]").forEach(fitHeight);
}

function fitHeight(field) {
  field.rows = 1;
  while (field.scrollHeight > field.clientHeight + 2 && field.rows < 12) field.rows += 1;
}

document.querySelectorAll("[data-ways]").forEach(showWay);
document.querySelectorAll("[data-formula]").forEach(fitHeight);
if (window.matchMedia("(max-width: 991.98px)").matches) {
  document.querySelector("[data-closed-on-phones]")?.removeAttribute("open");
  document.querySelector(":target")?.scrollIntoView();
}

document.addEventListener("input", ({ target }) => {
  if (target.matches("[data-ways]")) showWay(target);
  if (!target.matches("[data-formula]")) return;
  fitHeight(target);
  // From here on the live panel says what is wrong.
  target.classList.remove("is-invalid");
  target.removeAttribute("aria-invalid");
  target.parentElement.querySelector(".fault")?.remove();
});

function closeMenus(except) {
  for (const menu of document.querySelectorAll(".add-menu[open]")) menu.open = menu.contains(except);
}

document.addEventListener("click", ({ target }) => closeMenus(target));
document.addEventListener("keydown", ({ key }) => key === "Escape" && closeMenus(null));
