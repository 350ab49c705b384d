// When the student pauses, asks the server to make the draft's PDF ahead of the click.
"use strict";
(() => {
  const { address, token } = document.currentScript.dataset;
  const form = document.getElementById("work");
  const PAUSE = 3000;
  let timer, notBefore = 0;

  function wait(delay = PAUSE) {
    clearTimeout(timer);
    timer = setTimeout(ask, Math.max(delay, notBefore - Date.now()));
  }

  async function ask() {
    try {
      const response = await fetch(address, {
        method: "POST",
        headers: { "HX-Request": "true", "X-CSRFToken": currentToken() ?? token },
        priority: "low",
      });
      // A busy server says when to come back.
      const seconds = Number(response.headers.get("Retry-After"));
      notBefore = Date.now() + 1000 * seconds;
      if (seconds && !document.hidden) wait();
    } catch { /* the download then makes it */ }
  }

  form?.addEventListener("input", () => clearTimeout(timer));
  form?.addEventListener("work:updated", () => wait());
  wait(form ? PAUSE : 0); // a page with nothing to type on is a pause in itself
})();
