// Sends each chosen file at once, one request a file, and tells the work page which have not arrived.
"use strict";
(() => {
  const form = document.getElementById("attach");
  const work = document.getElementById("work");
  const input = document.getElementById("attach-file");
  const list = document.getElementById("attached-list");
  const notes = document.getElementById("attached");
  const waiting = new Set(); // of changes: { field, value, note }, where the value is a file or a file's key
  const failed = new Set();
  let queue = Promise.resolve();
  input.multiple = true;

  const names = (changes) => [...changes].map(({ value }) => value.name).filter(Boolean);

  function tell() {
    const detail = { sending: names(waiting), failed: names(failed), done: queue };
    work.dispatchEvent(new CustomEvent("work:files", { detail }));
  }

  function forget(change) {
    failed.delete(change);
    change.note.remove();
  }

  function fail(change, text, mayPass = false) {
    failed.add(change);
    Object.assign(change.note, { className: "field-error mb-2", textContent: text });
    if (!mayPass) return;
    change.again = Object.assign(document.createElement("button"), { type: "button", className: "link-button" });
    change.again.textContent = input.dataset.again;
    change.again.addEventListener("click", () => add(change.field, change.value));
    change.note.append(" ", change.again);
  }

  async function send(change) {
    const { field, value, label } = change;
    if (value.size > Number(input.dataset.most)) return fail(change, label + input.dataset.tooLarge);
    const body = new FormData();
    body.set("csrfmiddlewaretoken", currentToken() ?? form.elements.csrfmiddlewaretoken.value);
    body.set(field, value);
    try {
      const response = await fetch(form.action, { method: "POST", body, headers: { "HX-Request": "true" } });
      if (response.headers.has("X-Failure")) return fail(change, label + (await response.text()), true);
      if (!response.ok) throw new Error(response.statusText);
      list.innerHTML = await response.text();
    } catch {
      work.dispatchEvent(new Event("work:cut-off"));
      return fail(change, label + input.dataset[field === "file" ? "failed" : "notRemoved"], true);
    }
    const refusal = list.querySelector(".field-error");
    if (!refusal) return forget(change);
    refusal.remove();
    fail(change, refusal.textContent);
  }

  function add(field, value) {
    [...failed].filter((old) => old.value.name === value.name).forEach(forget);
    const label = value.name ? `${value.name}: ` : "";
    const note = Object.assign(document.createElement("p"), { className: "form-text", textContent: label + input.dataset.sending });
    const change = { field, value, label, note: notes.appendChild(note) };
    waiting.add(change);
    queue = queue.then(async () => {
      await send(change);
      waiting.delete(change);
      tell();
    });
    tell();
  }

  input.addEventListener("change", () => {
    for (const file of input.files) add("file", file);
    input.value = "";
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (event.submitter?.name !== "remove") return;
    add("remove", event.submitter.value);
    input.focus();
  });
  work.addEventListener("work:files-dismissed", () => {
    failed.forEach(forget);
    tell();
  });
  addEventListener("online", () => failed.forEach((change) => change.again?.click()));
})();
