"use strict";
(() => {
  const boxes = [...document.querySelectorAll("#works [name=work]")];
  const all = document.getElementById("pick-all");

  function count() {
    const picked = boxes.filter((box) => box.checked).length;
    all.checked = picked === boxes.length;
    all.indeterminate = picked > 0 && picked < boxes.length;
    document.getElementById("picked").textContent = picked ? `(${picked})` : "";
    document.getElementById("accept-picked").disabled = !picked;
  }

  if (all) {
    all.addEventListener("change", () => boxes.forEach((box) => (box.checked = all.checked)));
    all.form.addEventListener("change", count);
    window.addEventListener("pageshow", count);
    count();
  }

  function markTwins(found) {
    for (const work of found?.dataset.twins.split(" ") ?? []) {
      const cell = document.querySelector(`tr[data-work="${work}"] td.num`);
      cell?.setAttribute("data-twin", "");
      cell?.setAttribute("title", found.dataset.label);
    }
  }

  // Texts and variants are compared after the table is on the screen.
  document.addEventListener("htmx:afterSwap", ({ target }) => {
    markTwins(target.querySelector("[data-twins]"));
    const found = target.querySelector("[data-flagged]");
    if (!found) return;
    const flagged = new Set(found.dataset.flagged.split(" "));
    for (const row of document.querySelectorAll("tr[data-work]")) {
      if (!flagged.has(row.dataset.work)) continue;
      const name = row.querySelector("th a");
      const flag = Object.assign(document.createElement("a"), {
        className: "pill pill-warn",
        href: `${name.href}#likeness`,
        textContent: found.dataset.label,
      });
      name.after(" ", flag);
    }
  });
})();
