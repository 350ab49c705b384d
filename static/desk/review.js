"use strict";
(() => {
  const form = document.getElementById("review");
  const grade = form.elements.grade;
  const fields = [...form.querySelectorAll("textarea:not([readonly]), #id_grade")];
  const scale = form.dataset.scale.split(" ").map((step) => step.split(":"));

  function showLetter() {
    const points = /^\s*\d+\s*$/.test(grade.value) ? Number(grade.value) : NaN;
    const step = points <= 100 && scale.find(([floor]) => points >= Number(floor));
    document.getElementById("letter").value = step ? step[1] : "";
  }

  // Unsent text outlives a stray key, a reload and an expired sign-in, for as long as the tab is open.
  function remember() {
    const typed = fields.filter((field) => "sent" in form.dataset || field.value !== field.defaultValue);
    const values = Object.fromEntries(typed.map((field) => [field.name, field.value]));
    sessionStorage.setItem(form.dataset.memory, JSON.stringify({ seen: form.elements.seen.value, values }));
  }

  function recall() {
    const kept = JSON.parse(sessionStorage.getItem(form.dataset.memory));
    if (kept?.seen !== form.elements.seen.value) return;
    for (const field of fields.filter(({ name, value }) => (kept.values[name] ?? value) !== value)) {
      field.value = kept.values[field.name];
      unfold(field);
      document.getElementById("restored").hidden = false;
    }
  }

  function unfold(element) {
    for (let fold = element?.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  }

  function press(action) {
    const button = form.querySelector(`button[value=${action}]`);
    if (button) form.requestSubmit(button);
  }

  // By `code`, the key's place, which is the same in the Ukrainian layout.
  document.addEventListener("keydown", (event) => {
    if (event.altKey || event.isComposing) return;
    const command = event.ctrlKey || event.metaKey;
    // A held key would go on to accept the next work unread.
    if (event.key === "Enter" && event.repeat && (command || event.target === grade)) return event.preventDefault();
    if (command && event.key === "Enter") {
      event.preventDefault();
      return press(event.shiftKey ? "return" : "accept_next");
    }
    if (event.key === "Escape" && fields.includes(event.target)) return event.target.blur();
    if (command || event.shiftKey || event.repeat || event.target.matches("input, textarea, select")) return;
    const field = { KeyG: grade, KeyC: form.elements.comment }[event.code];
    if (field) {
      event.preventDefault();
      field.focus();
      if (field === grade) grade.select();
    }
    document.querySelector(`a[data-key="${event.code}"]`)?.click();
  });

  form.addEventListener("click", ({ target }) => {
    const fold = target.closest(".line-comment:not([open])");
    if (fold) setTimeout(() => fold.querySelector("textarea").focus());
    const link = target.closest("a[href^='#']");
    if (link) unfold(document.getElementById(link.hash.slice(1)));
  });

  if (!grade) return;
  if ("sent" in form.dataset) remember();
  else recall();
  showLetter();
  grade.addEventListener("input", showLetter);
  form.addEventListener("input", remember);
})();
