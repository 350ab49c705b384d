"use strict";
document.documentElement.classList.add("js");

// Signing in again in another tab changes the token, so take the current one at the last moment.
function currentToken() {
  return document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1];
}

document.addEventListener("htmx:configRequest", ({ detail }) => {
  const token = currentToken();
  if (!token || detail.verb === "get") return;
  detail.headers["X-CSRFToken"] = token;
  detail.parameters.csrfmiddlewaretoken = token;
});

document.addEventListener("submit", (event) => {
  const form = event.target;
  const question = event.submitter?.dataset.confirm ?? form.dataset.confirm;
  if (question && !window.confirm(question)) {
    event.preventDefault();
    event.stopImmediatePropagation();
    return;
  }
  if ("once" in form.dataset) {
    // A second click while the answer is on its way would make a twin, or replace the codes just made.
    if (event.timeStamp - Number(form.dataset.once || -Infinity) < 15000) return event.preventDefault();
    form.dataset.once = event.timeStamp;
  }
  const field = form.elements.csrfmiddlewaretoken;
  if (field && currentToken()) field.value = currentToken();
}, true);

// A long form with unsaved changes asks before the page is left by anything but its own button.
const unsavedForms = new Set();
document.addEventListener("input", ({ target }) => {
  if (target.form && "guard" in target.form.dataset) unsavedForms.add(target.form);
});
document.addEventListener("submit", ({ target }) => unsavedForms.delete(target));
window.addEventListener("beforeunload", (event) => {
  if (unsavedForms.size) event.preventDefault();
});

window.addEventListener("pageshow", () => {
  document.querySelectorAll("form[data-once]").forEach((form) => { form.dataset.once = ""; });
});

document.addEventListener("click", ({ target }) => {
  if (target.closest("[data-print]")) window.print();
  const menu = document.querySelector(".account[open]");
  if (menu && !menu.contains(target)) menu.open = false;
});

document.addEventListener("keydown", ({ key }) => {
  if (key === "Escape") document.querySelector(".account[open]")?.removeAttribute("open");
});
