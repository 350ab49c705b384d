// The decision's form: the grade follows the ticked comments, and nothing typed is lost.
"use strict";
(() => {
  const form = document.getElementById("review");
  const { grade, counted, seen } = form.elements;
  if (!grade) return;
  const fields = [...form.querySelectorAll("textarea"), grade];
  const boxes = () => [...form.querySelectorAll("[name=saved]")];
  const maximum = Number(form.elements.scale.value);
  const hundredths = (number) => Math.round(number * 100) / 100;
  const within = (points) => hundredths(Math.max(0, Math.min(points, maximum)));
  const total = () => hundredths(boxes().reduce((sum, box) => sum + box.checked * box.dataset.points, 0));
  const typedGrade = () => (/^\s*\d+([.,]\d+)?\s*$/.test(grade.value) ? Number(grade.value.replace(",", ".")) : NaN);
  const written = (number) => String(number).replace(".", document.documentElement.lang === "en" ? "." : ",");
  let base;

  // As on the server: a grade held at 0 or at the maximum doesn't show what it started from.
  function findBase() {
    const known = form.dataset.bases.split(" ").filter(Boolean).map(Number);
    const change = Number(counted.value);
    base = known.find((each) => within(each + change) === typedGrade()) ?? typedGrade() - change;
  }

  function showGrade() {
    const letter = document.getElementById("letter");
    const steps = form.dataset.scale.split(" ").map((step) => step.split(":"));
    const step = typedGrade() <= maximum && steps.find(([floor]) => typedGrade() >= Number(floor));
    if (letter) letter.value = step ? step[1] : "";
    const note = document.getElementById("by-comments");
    note.hidden = !total();
    note.querySelector("b").textContent = (total() > 0 ? "+" : "−") + written(Math.abs(total()));
  }

  function recount() {
    counted.value = total();
    if (!Number.isNaN(base)) grade.value = written(within(base + total()));
    showGrade();
    remember();
  }

  // Unsent work outlives a stray key, a reload and an expired sign-in, for as long as the tab is open.
  const state = () => `${seen.value}/${maximum}`;

  function remember() {
    const typed = fields.filter((field) => "sent" in form.dataset || field.value !== field.defaultValue);
    const values = Object.fromEntries(typed.map((field) => [field.name, field.value]));
    const ticks = Object.fromEntries(boxes().map((box) => [box.value, box.checked]));
    const kept = { state: state(), values, ticks, counted: counted.value };
    sessionStorage.setItem(form.dataset.memory, JSON.stringify(kept));
  }

  function recall() {
    const kept = JSON.parse(sessionStorage.getItem(form.dataset.memory));
    if (kept?.state !== state()) return;
    const texts = fields.filter(({ name, value }) => (kept.values[name] ?? value) !== value);
    const ticks = boxes().filter(({ value, checked }) => (kept.ticks[value] ?? checked) !== checked);
    for (const field of texts) field.value = kept.values[field.name];
    for (const box of ticks) box.checked = !box.checked;
    counted.value = kept.counted;
    for (const field of [...texts, ...ticks]) {
      for (let fold = field.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
      document.getElementById("restored").hidden = false;
    }
  }

  function post(address, values) {
    const body = new URLSearchParams({ ...values, csrfmiddlewaretoken: currentToken() });
    return fetch(address, { method: "POST", body, headers: { "HX-Request": "true" }, redirect: "error" });
  }

  // Saving a comment for reuse turns the typed text into a ticked box.
  const keeper = document.getElementById("keeper");
  const [points, complaint] = [keeper.querySelector("input"), keeper.querySelector("p")];

  async function keep() {
    const place = keeper.closest("[data-place]");
    const area = place.querySelector("textarea");
    const values = { key: place.dataset.place, text: area.value, points: points.value, scale: maximum };
    const response = await post(keeper.dataset.address, values).catch(() => null);
    const answer = (await response?.text()) ?? "";
    const made = response?.ok && new DOMParser().parseFromString(answer, "text/html").querySelector(".offer");
    if (!made) {
      const worded = response?.headers.get("Content-Type")?.startsWith("text/plain");
      complaint.textContent = worded && answer ? answer : keeper.dataset.failed;
      return false;
    }
    const { id } = made.querySelector("input");
    if (!document.getElementById(id)) place.querySelector(".offers").append(made);
    document.getElementById(id).checked = true;
    document.getElementById(id).focus();
    area.value = points.value = complaint.textContent = "";
    recount();
    return true;
  }

  keeper.querySelector("button").addEventListener("click", keep);
  points.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    keep();
  });
  form.addEventListener("focusin", ({ target }) => {
    if (!target.matches("textarea") || target.parentElement === keeper.parentElement) return;
    target.parentElement.append(keeper);
    points.value = complaint.textContent = "";
  });
  // Points that were typed and not saved must not be dropped in silence.
  form.addEventListener("submit", async (event) => {
    if (!points.value.trim() || event.submitter?.form !== form) return;
    event.preventDefault();
    if (await keep()) form.requestSubmit(event.submitter);
    else points.focus();
  });

  form.addEventListener("input", ({ target }) => {
    if (target.name === "saved") return recount();
    if (target === grade) findBase();
    showGrade();
    remember();
  });

  const reader = document.getElementById("reader");
  async function sayOpen() {
    const response = document.hidden ? null : await post(reader.dataset.address, {}).catch(() => null);
    if (response?.ok) reader.innerHTML = await response.text();
  }
  sayOpen();
  setInterval(sayOpen, 60_000);

  if ("sent" in form.dataset) remember();
  else recall();
  findBase();
  if (Number(counted.value) !== total()) recount();
  showGrade();
})();
