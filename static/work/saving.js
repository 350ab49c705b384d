// Saves the work page as it is typed in, with all that other tabs have left unsent, and says how that stands.
"use strict";
(() => {
  const form = document.getElementById("work");
  const address = form.getAttribute("action");
  const inputs = [...form.querySelectorAll("[data-field]")];
  const indicator = document.getElementById("save-state");
  const missingLine = document.getElementById("files-missing");
  const unsent = new Unsent(form.dataset.unsent, form.elements.tab.value);
  const PAUSE = { CHOICE: 20, INPUT: 450, TEXTAREA: 900, DRAGGING: 150, TYPING: 5000, OTHER_TAB: 3000 };
  const LEAVING = /^(go:|preview$|submit$)/;

  const base = JSON.parse(form.elements.base.value); // what the server holds, as far as this tab knows
  let unsaved = form.dataset.unsaved.split(" ").filter(Boolean); // fields that it refused: in conflict, or unfit
  let contested = []; // other tabs' entries that it refused
  let answered = values(); // the texts that it has answered for
  let inDoubt = {}; // texts sent since, which it may or may not hold
  let files = { sending: [], failed: [] }; // as attach.js last told
  let trouble = null; // why the last request failed: { kind, reason }
  let atRest = indicator.dataset.state;
  let queue = Promise.resolve(true);
  let timer, otherTabTimer, waitingSince, wayOut, failures = 0, leaving = false;

  function values() {
    return Object.fromEntries(inputs.map((input) => [input.name, input.value]));
  }
  const inputNamed = (name) => inputs.find((input) => input.name === name);
  const isNew = (input) => input.value !== answered[input.name];
  const atRisk = (input) => isNew(input) || input.name in inDoubt || unsaved.includes(input.name);
  const otherFiles = () => unsent.others().filter((entry) => entry.isFile);
  const otherTexts = () => unsent.others().filter((entry) => !entry.isFile);
  const missingFiles = () => [...new Set([...files.failed, ...otherFiles().map((entry) => entry.text)])];

  // The entries that the next request takes along: one a field, and none for a field that has its own to send.
  function toCarry() {
    if (document.hidden && !wayOut) return []; // the student may be typing them in the tab that is in view
    const taken = inputs.filter(atRisk).map((input) => input.name);
    const free = otherTexts().filter((entry) => !taken.includes(entry.name));
    return [...new Map(free.map((entry) => [entry.name, entry])).values()];
  }
  const hasNewToCarry = () => JSON.stringify(toCarry()) !== JSON.stringify(contested);

  function keep() {
    const entries = new Map();
    for (const input of inputs.filter(atRisk)) {
      // Typed back to what it was, it must still replace the text that is on its way.
      const replaces = isNew(input) ? base[input.name] : inDoubt[input.name] ?? base[input.name];
      const label = input.labels[0].textContent.replace(/ =$/, "");
      entries.set(input.name, [input.value, replaces, label]);
    }
    for (const name of [...files.sending, ...files.failed]) entries.set(Unsent.FILE + name, [name]);
    unsent.keep(entries);
  }

  // What was left for this page's own fields goes back into them.
  function restore() {
    const entries = toCarry().filter((entry) => inputNamed(entry.name));
    for (const { name, text, base: replaces } of entries) {
      const input = inputNamed(name);
      if (text.trim() !== input.value) [input.value, base[name]] = [text, replaces];
    }
    keep();
    if (unsent.works) entries.forEach((entry) => unsent.drop(entry));
  }

  function state(waiting) {
    if (unsaved.length || contested.length || missingFiles().length || (waiting && trouble)) return "unsaved";
    return waiting || files.sending.length ? "saving" : atRest;
  }

  function show() {
    const waiting = inputs.some(atRisk) || otherTexts().length > 0;
    indicator.dataset.state = state(waiting);
    for (const line of document.getElementById("trouble").children) {
      line.hidden = line.dataset.when !== trouble?.kind;
      const reason = line.querySelector("[data-usual]");
      if (reason && !line.hidden) say(reason, trouble.reason || reason.dataset.usual);
    }
    document.getElementById("at-risk").hidden = !waiting;
    document.getElementById("files-awaited").hidden = !(wayOut && files.sending.length);
    missingLine.hidden = !missingFiles().length;
    listFiles("files-failed", files.failed);
    listFiles("files-unsure", otherFiles().map((entry) => entry.text));
  }

  function listFiles(id, names) {
    const sentence = document.getElementById(id);
    sentence.hidden = !names.length;
    say(sentence.querySelector("b"), names.join(", "));
  }

  // Written again, the same text would be read out again.
  function say(element, text) {
    if (element.textContent !== text) element.textContent = text;
  }

  function body(action, carried) {
    form.elements.turn.value = Number(form.elements.turn.value) + 1;
    const data = new URLSearchParams(new FormData(form));
    const bases = { ...base };
    for (const entry of carried) {
      data.set(entry.name, entry.text);
      bases[entry.name] = entry.base;
    }
    if (carried.length) data.set("carried", carried.map((entry) => entry.name).join(" "));
    data.set("base", JSON.stringify(bases));
    data.set("action", action);
    if (failures) data.set("retry", "1");
    data.set("csrfmiddlewaretoken", currentToken() ?? data.get("csrfmiddlewaretoken"));
    return data;
  }

  function post(action, carried, options) {
    for (const input of inputs.filter(isNew)) inDoubt[input.name] = input.value;
    // With this header, an expired sign-in gets a 401 and not the sign-in page.
    return fetch(address, { method: "POST", body: body(action, carried), headers: { "HX-Request": "true" }, ...options });
  }

  // Gives the server's update, or else { trouble }.
  async function ask(action, carried) {
    try {
      const response = await post(action, carried, { signal: AbortSignal.timeout(60000) });
      if (response.headers.get("Content-Type") === "application/json") {
        const update = await response.json();
        return update.refused ? { trouble: { kind: "refused", reason: update.refused } } : update;
      }
      if (response.headers.has("X-Failure")) return { trouble: { kind: "failed", reason: await response.text() } };
      return { trouble: { kind: { 401: "signed-out", 403: "signed-out", 404: "refused" }[response.status] ?? "failed" } };
    } catch {
      return { trouble: { kind: "offline" } };
    }
  }

  async function send(action) {
    clearTimeout(timer);
    waitingSince = undefined;
    if (action === "save" && !failures && !inputs.some(isNew) && !hasNewToCarry()) return true;
    const [sent, carried] = [values(), toCarry()];
    if (!trouble) indicator.dataset.state = "saving";
    const update = await ask(action, carried);
    trouble = update.trouble;
    if (trouble) {
      tryLater();
      return false;
    }
    failures = 0;
    apply(update, sent, carried);
    if (update.redirect) {
      Promise.resolve(files.done).then(() => location.assign(update.redirect));
      return false;
    }
    return hasNewToCarry() ? send(action === "ask" ? action : "save") : true;
  }

  function tryLater() {
    // Spread out, so that a whole group doesn't come back in the same second.
    const delay = Math.min(1000 * 2 ** failures++, 15000) * (0.75 + Math.random() / 2);
    const worthIt = trouble.kind !== "refused" || inputs.some(atRisk) || otherTexts().length;
    if (worthIt) timer = setTimeout(request, delay);
  }

  // One request at a time, so that answers come in order.
  const request = (action = "save") => (queue = queue.then(() => send(action)).finally(show));

  function apply(update, sent, carried) {
    const refused = update.unsaved ?? [];
    const isCarried = (name) => carried.some((entry) => entry.name === name);
    [answered, inDoubt, atRest] = [sent, {}, "saved"];
    unsaved = refused.filter((name) => !isCarried(name));
    contested = carried.filter((entry) => refused.includes(entry.name));
    carried.filter((entry) => !contested.includes(entry)).forEach((entry) => unsent.drop(entry));
    if (update.redirect) return keep();
    for (const input of inputs) {
      if (isCarried(input.name) && refused.includes(input.name)) continue;
      const text = (isCarried(input.name) ? update.base : update.fields)[input.name];
      // Typed over meanwhile: the old base stays, so the next save asks which to keep.
      if (text !== undefined && isNew(input)) continue;
      if (text !== undefined) answered[input.name] = input.value = text;
      base[input.name] = update.base[input.name];
    }
    for (const [name, [digest, html]] of Object.entries(update.regions)) replaceRegion(name, digest, html);
    if (update.seen) {
      form.elements.seen.value = update.seen;
      form.querySelector("button[value=submit]").dataset.confirm = update.question;
    }
    keep();
    form.dispatchEvent(new Event("work:updated"));
  }

  form.addEventListener("input", ({ target }) => {
    if (target.form !== form) return;
    atRest = "saved";
    keep();
    show();
    // A choice within its range is answered at once. Any other may be half typed: the 18 of 180.
    const slider = target.closest(".choice")?.querySelector("[type=range]:enabled");
    const value = parseFloat(target.value.replace(",", "."));
    const whole = slider && value >= Number(slider.min) && value <= Number(slider.max);
    waitingSince ??= Date.now();
    clearTimeout(timer);
    const overdue = Date.now() - waitingSince > (whole ? PAUSE.DRAGGING : PAUSE.TYPING);
    timer = setTimeout(request, overdue ? 0 : PAUSE[whole ? "CHOICE" : target.tagName]);
  });

  form.addEventListener("work:files", ({ detail }) => {
    files = detail;
    atRest = "saved";
    otherFiles().filter((entry) => files.sending.includes(entry.text)).forEach((entry) => unsent.drop(entry));
    keep();
    show();
  });
  // The page's own request finds out why a file didn't get through.
  form.addEventListener("work:cut-off", () => request("ask"));

  function doWithoutFiles() {
    otherFiles().forEach((entry) => unsent.drop(entry));
    form.dispatchEvent(new Event("work:files-dismissed"));
    show();
  }
  missingLine.querySelector("button").addEventListener("click", doWithoutFiles);

  // Whether all is with the server. If a file fails meanwhile, the page stays to say so.
  async function mayLeave(action) {
    do {
      const awaited = files.sending;
      await files.done;
      if (awaited.some((name) => files.failed.includes(name))) return false;
      // Asking first means that a dead connection or sign-in shows here, and not on an error page.
      if (!(await request("ask")) || unsaved.length) return false;
    } while (files.sending.length);
    return !contested.length || action.startsWith("go:");
  }

  function leave(action) {
    if (action === "submit" && missingFiles().length) {
      if (!confirm(`${missingLine.dataset.question}\n${missingFiles().join("\n")}`)) return;
      doWithoutFiles();
    }
    leaving = true;
    form.elements.base.value = JSON.stringify(base);
    form.elements.csrfmiddlewaretoken.value = currentToken() ?? form.elements.csrfmiddlewaretoken.value;
    const chosen = Object.assign(document.createElement("input"), { type: "hidden", name: "action", value: action });
    form.append(chosen);
    form.submit();
    chosen.remove();
    setTimeout(() => (leaving = false), 3000);
  }

  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (leaving) return;
    const action = event.submitter?.value ?? "save";
    if (!LEAVING.test(action) && !("leaves" in (event.submitter?.dataset ?? {}))) return request(action);
    wayOut = event;
    show();
    const may = await mayLeave(action);
    if (wayOut !== event) return; // the student has pressed another button since
    wayOut = undefined;
    if (may) leave(action);
  });

  addEventListener("storage", ({ key, newValue }) => {
    if (!key?.startsWith(unsent.work)) return;
    show();
    if (key.startsWith(unsent.prefix) && newValue === null) {
      // Another tab has sent this one's text, or settled its conflict.
      const name = key.slice(unsent.prefix.length);
      const settled = unsaved.includes(name) && !isNew(inputNamed(name));
      request(settled ? `drop:${name}` : "save");
      return;
    }
    // An open tab sends its own text, and this one steps in if that doesn't happen.
    clearTimeout(otherTabTimer);
    otherTabTimer = setTimeout(request, PAUSE.OTHER_TAB);
  });
  addEventListener("online", () => request());
  document.addEventListener("visibilitychange", () => {
    if (!document.hidden) request();
    else if (inputs.some(isNew)) post("save", [], { keepalive: true }).catch(() => {});
  });
  addEventListener("beforeunload", (event) => {
    // A text that is only waiting for a pause goes as the page closes.
    const stuck = trouble || unsaved.length || !navigator.onLine || !unsent.works;
    if (files.sending.length || (stuck && !leaving && inputs.some(atRisk))) event.preventDefault();
  });

  restore();
  show();
  request();
})();
