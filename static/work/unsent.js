// What the browser keeps of a piece of work until the server has it, so that closing a tab loses nothing.
"use strict";

// An entry's key is `${work}/${tab}:${name}`, and its value [text, the saved text that it replaces, label].
// Release 0.2 left no tab and no label. `work` is signed, so only its owner's pages look for it.
class Unsent {
  static FILE = "files."; // begins the name of an entry for a file, of which only the name is kept
  #own = new Map();
  works = true; // false where the browser refuses to store

  constructor(work, tab = "") {
    this.work = work;
    this.prefix = `${work}/${tab}:`;
  }

  // What other tabs have left, open or closed.
  others() {
    try {
      const keys = Object.keys(localStorage).filter((key) => key.startsWith(this.work) && !key.startsWith(this.prefix));
      return keys.sort().map((key) => {
        const stored = localStorage.getItem(key);
        const [text, base, label] = JSON.parse(stored);
        const name = key.slice(key.indexOf(":", this.work.length) + 1);
        return { key, stored, name, text, base, label, isFile: name.startsWith(Unsent.FILE) };
      });
    } catch {
      return [];
    }
  }

  // Unless its tab has written something newer.
  drop({ key, stored }) {
    if (localStorage.getItem(key) === stored) localStorage.removeItem(key);
  }

  // Makes this tab's entries just these: a Map of names to values.
  keep(entries) {
    try {
      for (const name of this.#own.keys()) {
        if (!entries.has(name)) localStorage.removeItem(this.prefix + name);
      }
      this.#own = entries;
      for (const [name, value] of entries) localStorage.setItem(this.prefix + name, JSON.stringify(value));
      this.works = true;
    } catch {
      this.works = false;
    }
  }
}

// A page that can't send the text shows it.
for (const panel of document.querySelectorAll("[data-unsent-of]")) {
  const unsent = new Unsent(panel.dataset.unsentOf);
  const saved = JSON.parse(panel.dataset.saved);
  const entries = unsent.others();
  const lacking = entries.filter(({ name, text }) => text.trim().normalize() !== (saved[name] ?? ""));
  for (const { name, text, label, isFile } of lacking) {
    const term = Object.assign(document.createElement("dt"), { textContent: isFile ? panel.dataset.file : label ?? name });
    const value = Object.assign(document.createElement("dd"), { textContent: text || "—", className: "user-text" });
    panel.querySelector("dl").append(term, value);
  }
  for (const entry of entries) {
    if (!lacking.includes(entry)) unsent.drop(entry);
  }
  panel.hidden = !lacking.length;
  panel.querySelector("button").addEventListener("click", () => {
    lacking.forEach((entry) => unsent.drop(entry));
    panel.hidden = true;
  });
}
