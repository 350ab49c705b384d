// Saves the work page as it is typed in, and puts the server's answer into the page's regions.
"use strict";
(() => {
  const form = document.getElementById("work");
  const address = form.getAttribute("action");
  const inputs = [...form.querySelectorAll("[data-field]")];
  const PAUSE = { CHOICE: 20, INPUT: 450, TEXTAREA: 900, PLOT: 300, DRAGGING: 150, TYPING: 5000 };
  const LEAVING = /^(go:|preview$|submit$)/;

  const base = JSON.parse(form.elements.base.value); // what the server holds, as far as this tab knows
  let unsaved = form.dataset.unsaved.split(" ").filter(Boolean); // fields that it refused: in conflict, or unfit
  let answered = values(); // the texts that it has answered for
  let queue = Promise.resolve(true);
  let timer, waitingSince, failures = 0, leaving = false;

  function values() {
    return Object.fromEntries(inputs.map((input) => [input.name, input.value]));
  }
  const isNew = (input) => input.value !== answered[input.name];
  const atRisk = (input) => isNew(input) || unsaved.includes(input.name);

  // Until the server has a text, the browser keeps it, so that closing the tab loses nothing.
  const keyOf = (input) => `${address.split("?")[0]}${form.elements.ticket.value}:${input.name}`;
  const kept = new Set();
  function keep() {
    try {
      for (const input of inputs) {
        if (atRisk(input)) {
          localStorage.setItem(keyOf(input), JSON.stringify([input.value, base[input.name]]));
          kept.add(input);
        } else if (kept.delete(input)) localStorage.removeItem(keyOf(input));
      }
    } catch { /* without storage, the warning on leaving is the safeguard */ }
  }
  function restore() {
    try {
      for (const input of inputs) {
        const found = JSON.parse(localStorage.getItem(keyOf(input)));
        if (!found) continue;
        kept.add(input);
        if (found[0].trim() !== input.value) [input.value, base[input.name]] = found;
      }
    } catch { /* nothing was kept */ }
  }

  function show(state, trouble, message) {
    document.getElementById("save-state").dataset.state = state;
    if (state === "saving") return;
    for (const line of document.getElementById("trouble").children) {
      line.hidden = line.dataset.when !== trouble;
      const reason = line.querySelector("span");
      if (reason && !line.hidden) reason.textContent = message || reason.dataset.usual || "";
    }
  }

  function body(action) {
    form.elements.turn.value = Number(form.elements.turn.value) + 1;
    form.elements.base.value = JSON.stringify(base);
    const data = new URLSearchParams(new FormData(form));
    data.set("action", action);
    if (failures) data.set("retry", "1");
    data.set("csrfmiddlewaretoken", currentToken() ?? data.get("csrfmiddlewaretoken"));
    return data;
  }

  // With this header, an expired sign-in gets a 401 and not the sign-in page.
  const post = (action, options) =>
    fetch(address, { method: "POST", body: body(action), headers: { "HX-Request": "true" }, ...options });

  async function send(action) {
    clearTimeout(timer);
    waitingSince = undefined;
    if (action === "save" && !failures && !inputs.some(isNew)) return true;
    const sent = values();
    show("saving");
    let trouble = "offline", reason = "";
    try {
      const response = await post(action, { signal: AbortSignal.timeout(60000) });
      if (response.status >= 500) trouble = "failed";
      if (response.headers.has("X-Failure")) reason = await response.text();
      if ([401, 403, 404].includes(response.status)) trouble = "signed-out";
      const update = await response.json();
      failures = 0;
      if (update.refused) return show("unsaved", "refused", update.refused), false;
      return apply(update, sent);
    } catch {
      show("unsaved", trouble, reason);
      // Spread out, so that a whole group doesn't come back in the same second.
      timer = setTimeout(request, Math.min(1000 * 2 ** failures++, 15000) * (0.75 + Math.random() / 2));
      return false;
    }
  }

  // One request at a time, so that answers come in order.
  const request = (action = "save") => (queue = queue.then(() => send(action)));

  function apply(update, sent) {
    answered = sent;
    unsaved = update.unsaved ?? [];
    if (update.redirect) {
      keep();
      location.assign(update.redirect);
      return false;
    }
    for (const input of inputs) {
      const text = update.fields[input.name];
      // Typed over meanwhile: the old base stays, so the next save asks which to keep.
      if (text !== undefined && isNew(input)) continue;
      if (text !== undefined) answered[input.name] = input.value = text;
      base[input.name] = update.base[input.name];
    }
    for (const [name, [digest, html]] of Object.entries(update.regions)) replace(name, digest, html);
    keep();
    show(unsaved.length ? "unsaved" : inputs.some(isNew) ? "saving" : "saved");
    form.dispatchEvent(new Event("work:updated"));
    return true;
  }

  function replace(name, digest, html) {
    const region = document.getElementById(`region-${name}`);
    if (!region || region.dataset.digest === digest) return;
    region.dataset.digest = digest;
    const fresh = document.createElement("template");
    fresh.innerHTML = html;
    const [old, plot] = [region, fresh.content].map((root) => root.querySelector("img"));
    if (old && plot) {
      const source = plot.getAttribute("src");
      plot.replaceWith(old);
      redraw(old, source);
    }
    region.replaceChildren(fresh.content);
  }

  // A plot costs the server more than all the numbers, so it waits for a pause, and for its turn on screen.
  function redraw(image, source) {
    image.dataset.next = source;
    image.classList.toggle("stale", source !== image.getAttribute("src"));
    image.onload = () => image.classList.toggle("stale", image.dataset.next !== image.getAttribute("src"));
    setTimeout(() => {
      if (image.dataset.next === source && image.getAttribute("src") !== source) image.src = source;
    }, PAUSE.PLOT);
  }

  form.addEventListener("input", ({ target }) => {
    if (target.form !== form) return;
    keep();
    if (!failures) show("saving");
    // A choice within its range is answered at once. Any other may be half typed: the 18 of 180.
    const slider = target.closest(".choice")?.querySelector("[type=range]:enabled");
    const value = parseFloat(target.value.replace(",", "."));
    const whole = slider && value >= Number(slider.min) && value <= Number(slider.max);
    waitingSince ??= Date.now();
    clearTimeout(timer);
    const overdue = Date.now() - waitingSince > (whole ? PAUSE.DRAGGING : PAUSE.TYPING);
    timer = setTimeout(settle, overdue ? 0 : PAUSE[whole ? "CHOICE" : target.tagName]);
  });

  async function settle() {
    if ((await request()) && !inputs.some(isNew)) show(unsaved.length ? "unsaved" : "saved");
  }

  form.addEventListener("submit", async (event) => {
    if (leaving) return;
    event.preventDefault();
    const action = event.submitter?.value ?? "save";
    if (!LEAVING.test(action) && !("leaves" in (event.submitter?.dataset ?? {}))) return request(action);
    // Asking first means that a dead connection or sign-in shows here, and not on an error page.
    if (!(await request("ask")) || unsaved.length || leaving) return;
    leaving = true;
    form.elements.base.value = JSON.stringify(base);
    form.elements.csrfmiddlewaretoken.value = currentToken() ?? form.elements.csrfmiddlewaretoken.value;
    const chosen = Object.assign(document.createElement("input"), { type: "hidden", name: "action", value: action });
    form.append(chosen);
    form.submit();
    chosen.remove();
    setTimeout(() => (leaving = false), 3000);
  });

  addEventListener("online", () => request());
  document.addEventListener("visibilitychange", () => {
    if (!document.hidden) request();
    else if (inputs.some(isNew)) post("save", { keepalive: true }).catch(() => {});
  });
  addEventListener("beforeunload", (event) => {
    if (document.getElementById("save-state").dataset.state === "unsaved") event.preventDefault();
  });

  restore();
  keep();
  if (unsaved.length) show("unsaved");
  request();
})();
