// The report beside the marking. Each follows the other: a step shows its formula, and a formula its step.
"use strict";
(() => {
  const pane = document.getElementById("report");
  const button = document.getElementById("report-switch");
  const form = document.getElementById("review");
  const wide = matchMedia("(min-width: 992px)");
  let loading;

  async function load() {
    const response = await fetch(pane.dataset.address).catch(() => null);
    const page = new DOMParser().parseFromString((await response?.text().catch(() => "")) ?? "", "text/html");
    const paper = page.querySelector(".paper");
    if (!paper) {
      pane.firstElementChild.textContent = pane.dataset.failed;
      loading = null;
      return;
    }
    pane.replaceChildren(paper);
    // The title page and the task say little about this student's work.
    follow(document.activeElement.closest("[data-step]") ?? form.querySelector("[data-flawed]") ?? form.querySelector("[data-section]"));
  }

  function show(open) {
    pane.hidden = !open;
    button.setAttribute("aria-expanded", open);
    if (open) loading ??= load();
  }

  function follow(step) {
    if (!step) return;
    const formula = pane.querySelector(`.formula[data-key="${step.dataset.step}"]`);
    const target = formula ?? pane.querySelector(`[id="${step.closest("[data-section]").dataset.section}"]`);
    pane.querySelector(".followed")?.classList.remove("followed");
    formula?.classList.add("followed");
    if (!target) return;
    const below = target.getBoundingClientRect().top - pane.getBoundingClientRect().top;
    pane.scrollTop += below - (formula ? pane.clientHeight / 3 : 16);
  }

  button.addEventListener("click", () => {
    show(pane.hidden);
    if (wide.matches) localStorage.setItem("review:report", pane.hidden ? "hidden" : "shown");
  });
  form.addEventListener("focusin", ({ target }) => follow(target.closest("[data-step]")));
  pane.addEventListener("click", ({ target }) => {
    const formula = target.closest(".formula[data-key]");
    const step = formula && form.querySelector(`[data-step="${formula.dataset.key}"]`);
    if (!step || !getSelection().isCollapsed) return;
    const top = pane.scrollTop;
    step.closest("details")?.setAttribute("open", "");
    step.focus({ preventScroll: true });
    step.scrollIntoView({ block: "center" });
    pane.scrollTop = top;
  });
  show(wide.matches && localStorage.getItem("review:report") !== "hidden");
})();
