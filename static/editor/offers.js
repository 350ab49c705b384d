"use strict";
// Offers keys and functions for the word being typed in a formula.
(() => {
  const source = document.getElementById("offers");
  if (!source) return;
  const { keys, functions } = JSON.parse(source.textContent);
  const MOST = 8;
  const CYRILLIC = "АВСЕНІКМОРТХУасеікмортхуп";
  const LATIN = "ABCEHIKMOPTXYaceikmoptxyn";
  const latin = (word) => [...word].map((letter) => LATIN[CYRILLIC.indexOf(letter)] ?? letter).join("");

  const list = Object.assign(document.createElement("ul"), { id: "offer-list", className: "offers" });
  list.setAttribute("role", "listbox");
  let field = null;
  let found = [];
  let chosen = -1;

  const wordAtCaret = (input) => input.value.slice(0, input.selectionStart).match(/(?<![\p{L}\d_])\p{L}[\p{L}\d_]*$/u)?.[0];

  // Lower is better; -1 is no match.
  function rank({ key, symbol, name }, word) {
    const small = word.toLowerCase();
    return [
      key === latin(word) || symbol === word,
      key.startsWith(latin(word)) || symbol.startsWith(word),
      key.toLowerCase().startsWith(latin(word).toLowerCase()) || symbol.toLowerCase().startsWith(small),
      word.length > 2 && name.toLowerCase().includes(small),
    ].indexOf(true);
  }

  function matches(word) {
    const ranked = keys.map((term) => [rank(term, word), term]).filter(([place]) => place >= 0);
    const calls = functions.filter((name) => word.length > 1 && name.startsWith(word.toLowerCase()));
    return [
      ...calls.map((name) => ({ key: name === "pi" ? name : `${name}(`, symbol: "", name: "", unit: "" })),
      ...ranked.sort(([a], [b]) => a - b).map(([, term]) => term),
    ].slice(0, MOST);
  }

  function element(tag, text, className = "") {
    return Object.assign(document.createElement(tag), { textContent: text, className });
  }

  function option(term, index) {
    const [, base, subscript] = term.symbol.match(/^([^_]*)_?(.*)$/);
    const symbol = element("i", base, "as-report");
    symbol.append(element("sub", subscript));
    const line = Object.assign(document.createElement("li"), { id: `offer-${index}` });
    line.setAttribute("role", "option");
    line.append(element("code", term.key), symbol, element("span", [term.name, term.unit].filter(Boolean).join(", ")));
    // On the press, before the field loses its caret.
    line.addEventListener("mousedown", (event) => {
      event.preventDefault();
      take(term);
    });
    return line;
  }

  function choose(index) {
    chosen = index;
    [...list.children].forEach((line, place) => line.setAttribute("aria-selected", place === index));
    field.setAttribute("aria-activedescendant", `offer-${index}`);
  }

  function close() {
    found = [];
    list.remove();
    field?.removeAttribute("aria-activedescendant");
    field?.removeAttribute("aria-controls");
  }

  function offer(input) {
    close();
    field = input;
    const word = wordAtCaret(field);
    found = word ? matches(word) : [];
    if (!found.length) return;
    list.replaceChildren(...found.map(option));
    list.setAttribute("aria-label", field.labels[0].textContent);
    field.setAttribute("aria-controls", list.id);
    field.after(list);
    choose(0);
  }

  function take(term) {
    const end = field.selectionStart;
    const rest = field.value.slice(end).match(/^[\p{L}\d_]*/u)[0];
    field.setRangeText(term.key, end - (wordAtCaret(field) ?? "").length, end + rest.length, "end");
    field.dispatchEvent(new Event("input", { bubbles: true }));
    close();
  }

  for (const input of document.querySelectorAll("[data-formula]")) {
    input.setAttribute("aria-autocomplete", "list");
    input.addEventListener("input", () => offer(input));
    input.addEventListener("blur", close);
    input.addEventListener("click", close);
    input.addEventListener("keydown", (event) => {
      const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (event.key === "Enter") event.preventDefault(); // a formula is one line
      if (!found.length) return;
      if (move) {
        event.preventDefault();
        choose((chosen + move + found.length) % found.length);
      } else if (event.key === "Enter") {
        take(found[chosen]);
      } else if (["Escape", "ArrowLeft", "ArrowRight", "Home", "End"].includes(event.key)) {
        close();
      }
    });
  }
})();
