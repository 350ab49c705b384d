"use strict";
const roster = document.getElementById("roster");

function showTick(line) {
  const tick = line.querySelector("[type=checkbox]");
  line.classList.toggle("is-reticked", tick.checked !== tick.defaultChecked);
}

roster.addEventListener("click", ({ target }) => {
  if (!target.matches("[data-turn]")) return;
  const [surname, given] = target.closest(".roster-names").querySelectorAll("input");
  [surname.value, given.value] = [given.value, surname.value];
  surname.dispatchEvent(new Event("input", { bubbles: true }));
});

roster.addEventListener("input", ({ target }) => {
  const line = target.closest(".roster-line");
  if (!line) return;
  // Nobody corrects the name of someone whom they mean to leave out.
  if (target.matches(".roster-names input")) line.querySelector("[type=checkbox]").checked = true;
  showTick(line);
});
