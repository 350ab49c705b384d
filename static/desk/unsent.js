// What a teacher has typed into a form stays in the browser until the server says that it is stored.
// Each field has an entry of its own, so that two tabs on one work don't wipe each other's text.
"use strict";
function unfold(element) {
  for (let fold = element?.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
}

const keepUnsent = (() => {
  const PREFIX = "unsent:";
  const LIFE = 30 * 24 * 3600 * 1000;
  const script = document.currentScript;
  const receipts = script.dataset.receipts.split(" ").filter(Boolean);

  function entries(prefix) {
    try {
      const keys = Object.keys(localStorage).filter((key) => key.startsWith(prefix));
      return keys.map((key) => [key, JSON.parse(localStorage.getItem(key))]);
    } catch {
      return []; // the browser allows no storage
    }
  }

  for (const [key, entry] of entries(PREFIX)) {
    if (receipts.includes(entry.receipt) || Date.now() - entry.at > LIFE) localStorage.removeItem(key);
  }

  const nameOf = (field) => field.dataset.kept ?? field.name;
  const valueOf = (field) => (field.type === "checkbox" ? field.checked : field.value);
  const labelOf = (field) => field.ariaLabel ?? field.labels[0].textContent.trim();

  function isUntouched(field) {
    if (field.type === "radio") return field.defaultChecked;
    return field.type === "checkbox" ? field.checked === field.defaultChecked : field.value === field.defaultValue;
  }

  // `about(field)` adds to a field's entry. `place(name, entry)` may deal with an entry, and then says true.
  return function keepUnsent(form, { about = () => ({}), place = () => false } = {}) {
    const notice = document.getElementById("restored");
    const { seen, scale, receipt } = form.elements;
    const [code, ...earlier] = form.dataset.versions.split(" ");
    const prefixOf = (version) => `${PREFIX}${form.dataset.memory}:${version}:`;
    const prefix = prefixOf(code);
    const cameBack = "sent" in form.dataset; // the page holds what was sent, and not what is stored
    const sentWith = receipt.value;
    const known = new Map(); // the entries that this tab has written or shown
    const fields = () => [...form.querySelectorAll("textarea, input:not([type=hidden])")];

    function tell(what, shown = true) {
      for (const line of form.querySelectorAll(`[data-when~=${what}]`)) line.hidden = !shown;
    }

    function write(name, entry) {
      known.set(name, entry);
      try {
        localStorage.setItem(prefix + name, JSON.stringify(entry));
      } catch {
        unsavedForms.add(form); // then the warning on leaving is the safeguard
      }
    }

    function forget(name) {
      known.delete(name);
      if (entries(prefix).length) localStorage.removeItem(prefix + name);
    }

    function remember(field) {
      if (isUntouched(field) && !(cameBack && field.value)) return forget(nameOf(field));
      const entry = { value: valueOf(field), label: labelOf(field), seen: seen.value, code, at: Date.now() };
      if (field.matches("[inputmode], .points-input")) entry.scale = scale.value;
      write(nameOf(field), { ...entry, ...about(field) });
    }

    // What has no field to go to, or would mean something else there, is listed for the teacher to copy.
    function setAside({ value, label, scale }) {
      if (!value) return;
      const line = document.createElement("li");
      line.className = "user-text";
      line.textContent = value === true ? label : `${label}: ${value}${scale ? ` / ${scale}` : ""}`;
      notice.querySelector("ul").append(line);
      tell("aside");
    }

    function fieldFor(name, entry) {
      const named = fields().filter((field) => nameOf(field) === name && !field.readOnly && !field.disabled);
      return named.find((field) => field.type !== "radio" || field.value === entry.value);
    }

    function restore(name, entry) {
      const outdated = entry.scale && (entry.scale !== scale.value || entry.code !== code);
      if (outdated) return setAside(entry);
      if (place(name, entry)) return;
      const field = fieldFor(name, entry);
      if (!field) return setAside(entry);
      if (field.type === "radio" || field.type === "checkbox") field.checked = Boolean(entry.value);
      else field.value = entry.value;
      if (isUntouched(field)) return cameBack || forget(name);
      if (field.type === "checkbox") write(name, { ...entry, ...about(field) }); // as it reads today
      show(field, entry);
    }

    function show(field, entry) {
      unfold(field);
      tell("restored");
      if (entry.code !== code) tell("resubmitted");
      else if (entry.seen !== seen.value) tell("changed");
    }

    // The page already holds this entry, and the server may have changed it.
    function takeAsReturned(name, entry) {
      const field = fields().find((each) => nameOf(each) === name);
      if (field?.type === "radio") return;
      if (field) return remember(field);
      if (entry.value === true && name.startsWith("saved-")) return forget(name); // it has become a text
      setAside(entry);
    }

    function takeOverEarlier() {
      for (const version of earlier) {
        for (const [key, entry] of entries(prefixOf(version))) {
          const name = key.slice(prefixOf(version).length);
          if (localStorage.getItem(prefix + name)) continue;
          write(name, entry);
          localStorage.removeItem(key);
        }
      }
    }

    function recall() {
      takeOverEarlier();
      // Texts first, since `place` may add to them.
      const kept = entries(prefix).sort(([, a], [, b]) => (a.value === true) - (b.value === true));
      for (const [key, entry] of kept) {
        const name = key.slice(prefix.length);
        known.set(name, entry);
        if (entry.posted && entry.receipt === sentWith) takeAsReturned(name, entry);
        else restore(name, entry);
      }
      if (!cameBack) return;
      const texts = [...form.querySelectorAll("textarea, [inputmode]")];
      texts.filter((field) => !known.has(nameOf(field))).forEach(remember);
    }

    // A browser with no network still reaches a server on its own machine.
    let answered = false;
    async function sendIfReachable(event) {
      event.preventDefault();
      if ("once" in form.dataset) form.dataset.once = "";
      answered = await fetch(script.src, { method: "HEAD", cache: "no-store" }).then(() => true, () => false);
      if (answered) form.requestSubmit(event.submitter);
      else tell("offline");
      answered = false;
    }

    form.addEventListener("input", ({ target }) => remember(target));
    // On the document, so that the form's own listeners can hold the sending back first.
    document.addEventListener("submit", (event) => {
      if (event.target !== form || event.defaultPrevented) return;
      if (!navigator.onLine && !answered) return sendIfReachable(event);
      tell("offline", false);
      receipt.value = crypto.getRandomValues(new Uint32Array(2)).join("-");
      const stored = new Map(entries(prefix));
      for (const [name, entry] of known) {
        if (stored.get(prefix + name)?.at > entry.at) continue; // typed later, in another tab
        const field = fieldFor(name, entry);
        const posted = Boolean(field?.name) && valueOf(field) === entry.value;
        write(name, { ...entry, receipt: receipt.value, posted });
      }
    });
    notice.querySelector("button").addEventListener("click", () => {
      [...known.keys()].forEach(forget);
      location.replace(location.pathname + location.search);
    });
    // Back may bring a page from the browser's cache, with a decision that has since been made or undone.
    window.addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
    return { remember, forget, recall, show, known };
  };
})();
