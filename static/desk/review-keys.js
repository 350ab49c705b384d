// Reviewing from the keyboard. Keys go by `code`, their place, which is the same in the Ukrainian layout.
"use strict";
(() => {
  const form = document.getElementById("review");
  const { grade, comment } = form.elements;
  const steps = [...form.querySelectorAll("[data-step]")];
  const help = document.getElementById("keys");
  const current = () => document.activeElement.closest("[data-step]");

  function go(step) {
    unfold(step);
    step?.focus({ preventScroll: true });
    step?.scrollIntoView({ block: "center" });
  }

  function move(by) {
    go(steps[Math.max(steps.indexOf(current()) + by, 0)]);
  }

  function nextMistake() {
    const from = steps.indexOf(current()) + 1;
    go([...steps.slice(from), ...steps.slice(0, from)].find((step) => "flawed" in step.dataset));
  }

  function write(field) {
    unfold(field);
    field?.focus();
    if (field === grade) grade?.select();
  }

  // A number means a comment of the step in focus, or else one on the whole work.
  function tick(number) {
    const place = current()?.querySelector(".offer") ? current() : document.getElementById("whole");
    const box = place?.querySelectorAll("[name=saved]")[number - 1];
    unfold(box);
    box?.click();
    box?.scrollIntoView({ block: "nearest" });
  }

  function press(action) {
    const button = form.querySelector(`button[value=${action}]`);
    if (button) form.requestSubmit(button);
  }

  function leave(target) {
    const step = current();
    if (step && step !== target) step.focus({ preventScroll: true });
    else target.blur();
  }

  const KEYS = {
    KeyJ: () => move(1),
    KeyK: () => move(-1),
    KeyE: nextMistake,
    KeyM: () => write(current()?.querySelector("textarea") ?? comment),
    KeyG: () => write(grade),
    KeyC: () => write(comment),
  };

  document.addEventListener("keydown", (event) => {
    const { key, code, target } = event;
    if (event.altKey || event.isComposing || help.open) return;
    const command = event.ctrlKey || event.metaKey;
    // A held key would go on to accept the next work unread, and so would Enter on a comment's box.
    if (key === "Enter" && event.repeat && (command || target === grade)) return event.preventDefault();
    if (key === "Enter" && !command && target.name === "saved") return event.preventDefault();
    if (command && key === "Enter") {
      event.preventDefault();
      return press(event.shiftKey ? "return" : "accept_next");
    }
    if (key === "Escape" && form.contains(target)) return leave(target);
    if (command || target.matches("input:not([type=checkbox]), textarea, select")) return;
    if (key === "?" || (code === "Slash" && event.shiftKey)) return help.showModal();
    if (event.shiftKey || (event.repeat && code !== "KeyJ" && code !== "KeyK")) return;
    const digit = code.match(/^(?:Digit|Numpad)([1-9])$/);
    if (digit) return tick(Number(digit[1]));
    if (code in KEYS) {
      event.preventDefault();
      return KEYS[code]();
    }
    document.querySelector(`:is(a, button)[data-key="${code}"]`)?.click();
  });

  document.getElementById("show-keys").addEventListener("click", () => help.showModal());
  form.addEventListener("click", ({ target }) => {
    const fold = target.closest(".line-comment:not([open])");
    if (fold) setTimeout(() => fold.querySelector("textarea").focus());
    const link = target.closest("a[href^='#']");
    if (link) unfold(document.getElementById(link.hash.slice(1)));
  });
})();
