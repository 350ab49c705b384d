// Sends each chosen file at once, one request a file, and leaves the rest of the page as it is typed.
"use strict";
(() => {
  const form = document.getElementById("attach");
  const input = document.getElementById("attach-file");
  const list = document.getElementById("attached");
  const submit = document.querySelector("#work button[value=submit]");
  let queue = Promise.resolve();
  input.multiple = true;

  const line = (className, textContent) => Object.assign(document.createElement("p"), { className, textContent });
  const failure = (text) => line("field-error mb-2", text);

  // Returns the lines that say what went wrong.
  async function send(name, value) {
    const label = value.name ? `${value.name}: ` : "";
    if (value.size > Number(input.dataset.most)) return [failure(label + input.dataset.tooLarge)];
    const body = new FormData();
    body.set("csrfmiddlewaretoken", currentToken() ?? form.elements.csrfmiddlewaretoken.value);
    body.set(name, value);
    const waiting = list.appendChild(line("form-text", label + input.dataset.sending));
    try {
      const response = await fetch(form.action, { method: "POST", body, headers: { "HX-Request": "true" } });
      if (response.headers.has("X-Failure")) return [failure(label + (await response.text()))];
      if (!response.ok) throw new Error(response.statusText);
      list.innerHTML = await response.text();
      return [...list.querySelectorAll(".field-error")];
    } catch {
      return [failure(label + input.dataset.failed)];
    } finally {
      waiting.remove();
    }
  }

  function sendAll(name, values) {
    queue = queue.then(async () => {
      // Work handed in meanwhile would go without the file.
      submit.disabled = true;
      list.querySelectorAll(".field-error").forEach((old) => old.remove());
      const failures = [];
      for (const value of values) failures.push(...(await send(name, value)));
      list.prepend(...failures);
      submit.disabled = false;
    });
  }

  input.addEventListener("change", () => {
    sendAll("file", [...input.files]);
    input.value = "";
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (event.submitter?.name !== "remove") return;
    sendAll("remove", [event.submitter.value]);
    input.focus();
  });
})();
