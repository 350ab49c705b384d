// The decision's form: the grade follows the ticked comments, and a typed comment can be saved for reuse.
"use strict";
(() => {
  const form = document.getElementById("review");
  const { grade, counted, seen } = form.elements;
  if (!grade) return keepUnsent(form).recall();
  const boxes = () => [...form.querySelectorAll("[name=saved]")];
  const maximum = Number(form.elements.scale.value);
  const hundredths = (number) => Math.round(number * 100) / 100;
  const within = (points) => hundredths(Math.max(0, Math.min(points, maximum)));
  const total = () => hundredths(boxes().reduce((sum, box) => sum + box.checked * box.dataset.points, 0));
  const numberIn = (text) => (/^\s*\d+([.,]\d+)?\s*$/.test(text) ? Number(text.replace(",", ".")) : NaN);
  const typedGrade = () => numberIn(grade.value);
  const written = (number) => String(number).replace(".", document.documentElement.lang === "en" ? "." : ",");
  const placeOf = (key) => form.querySelector(`[data-place="${CSS.escape(key)}"]`);
  const undone = form.dataset.undone.split(" ").filter(Boolean).map((each) => each.split(":").map(Number));
  const unsent = keepUnsent(form, { about, place: putBack });
  let base;
  let byHand = false; // a grade that only follows the ticks is worked out again, and not kept
  let ownPoints = 0; // of ticked comments that have been removed, and become the teacher's own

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
    if (byHand) unsent.remember(grade);
  }

  function about(field) {
    if (field === grade) return { counted: counted.value, undone: undone.map(([review]) => review) };
    if (field.name !== "saved") return {};
    const label = field.parentElement.querySelector(".user-text").textContent;
    return { label, place: field.closest("[data-place]").dataset.place, share: field.dataset.points / maximum };
  }

  function putBack(name, entry) {
    if (name === "grade") return putGradeBack(entry);
    if (name.startsWith("saved-")) return putTickBack(name, entry);
    const place = name.startsWith("points-") && placeOf(name.slice("points-".length));
    if (place) keeperIn(place);
    return false;
  }

  function putGradeBack(entry) {
    const undoneSince = undone.filter(([review]) => !entry.undone.includes(review));
    byHand = !undoneSince.some(([, points]) => points === numberIn(entry.value));
    if (!byHand) unsent.forget("grade");
    return !byHand;
  }

  // A ticked comment that a colleague has removed stays as the teacher's own text.
  function putTickBack(name, entry) {
    const area = placeOf(entry.place)?.querySelector("textarea");
    if (document.getElementById(name) || !area || !entry.value) return false;
    area.value = `${entry.label}\n${area.value}`.trim();
    ownPoints += entry.share * maximum;
    unsent.forget(name);
    unsent.remember(area);
    unsent.show(area, entry);
    return true;
  }

  function recall() {
    unsent.recall();
    const kept = unsent.known.get("grade");
    byHand = kept?.value === grade.value && Number(kept.scale) === maximum;
    // A colleague's ticks must not move a grade that the teacher typed.
    if (byHand) counted.value = kept.seen === seen.value ? kept.counted : total() + ownPoints;
    findBase();
    base += maximum === 100 ? Math.round(ownPoints) : ownPoints;
    byHand ||= ownPoints !== 0;
    if (Number(counted.value) !== total() || ownPoints) recount();
    showGrade();
  }

  function post(address, values) {
    const body = new URLSearchParams({ ...values, csrfmiddlewaretoken: currentToken() });
    return fetch(address, { method: "POST", body, headers: { "HX-Request": "true" }, redirect: "error" });
  }

  // A keeper, under a comment, takes its points and saves it for reuse. It stays while it holds points.
  const blankKeeper = document.getElementById("blank-keeper");
  const keepers = () => [...form.querySelectorAll(".keeper")];
  const pointsIn = (keeper) => keeper.querySelector("input");
  const holding = () => keepers().filter((keeper) => pointsIn(keeper).value.trim());

  function keeperIn(place) {
    if (!place.querySelector(".keeper")) {
      const keeper = place.appendChild(blankKeeper.content.firstElementChild.cloneNode(true));
      const area = place.querySelector("textarea");
      pointsIn(keeper).dataset.kept = `points-${place.dataset.place}`;
      pointsIn(keeper).ariaLabel = `${keeper.dataset.label} (${area.ariaLabel ?? area.labels[0].textContent})`;
    }
    return place.querySelector(".keeper");
  }

  function moveKeeper(place) {
    const current = keeperIn(place);
    for (const keeper of keepers()) {
      keeper.id = keeper === current ? "keeper" : "";
      pointsIn(keeper).id = keeper === current ? "keeper-points" : "";
      if (keeper !== current && !holding().includes(keeper)) keeper.remove();
    }
  }

  async function keep(keeper) {
    const place = keeper.closest("[data-place]");
    const [area, points, complaint] = [place.querySelector("textarea"), pointsIn(keeper), keeper.querySelector("p")];
    const values = { key: place.dataset.place, text: area.value, points: points.value, scale: maximum };
    const response = await post(keeper.dataset.address, values).catch(() => null);
    const answer = (await response?.text().catch(() => "")) ?? "";
    const made = response?.ok && new DOMParser().parseFromString(answer, "text/html").querySelector(".offer");
    if (!made) {
      const worded = response?.headers.get("Content-Type")?.startsWith("text/plain");
      complaint.textContent = worded && answer ? answer : keeper.dataset.failed;
      return false;
    }
    const { id } = made.querySelector("input");
    made.querySelector("input").defaultChecked = false;
    if (!document.getElementById(id)) place.querySelector(".offers").append(made);
    const box = document.getElementById(id);
    box.checked = true;
    if (keeper.contains(document.activeElement)) box.focus();
    // What was typed while the answer was on its way is not in the saved comment.
    if (area.value.startsWith(values.text)) area.value = area.value.slice(values.text.length).trimStart();
    if (points.value === values.points) points.value = "";
    complaint.textContent = "";
    [box, area, points].forEach(unsent.remember);
    recount();
    return true;
  }

  form.addEventListener("click", ({ target }) => {
    if (target.matches(".keeper button")) keep(target.closest(".keeper"));
  });
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.ctrlKey || event.metaKey || !event.target.matches(".keeper input")) return;
    event.preventDefault();
    keep(event.target.closest(".keeper"));
  });
  form.addEventListener("focusin", ({ target }) => {
    if (target.matches("textarea")) moveKeeper(target.closest("[data-place]"));
  });

  // Points that were typed and not saved count too.
  let keeping = false;
  form.addEventListener("submit", async (event) => {
    if (!holding().length) return;
    event.preventDefault();
    if (keeping) return;
    keeping = true;
    const failed = [];
    for (const keeper of holding()) if (!(await keep(keeper))) failed.push(keeper);
    keeping = false;
    if (!failed.length) return form.requestSubmit(event.submitter);
    unfold(failed[0]);
    pointsIn(failed[0]).focus();
  });

  form.addEventListener("input", ({ target }) => {
    if (target.name === "saved") return recount();
    if (target !== grade) return;
    byHand = true;
    findBase();
    showGrade();
  });

  const reader = document.getElementById("reader");
  async function sayOpen() {
    const response = document.hidden ? null : await post(reader.dataset.address, {}).catch(() => null);
    if (response?.ok) reader.innerHTML = await response.text();
  }
  sayOpen();
  setInterval(sayOpen, 60_000);

  recall();
  moveKeeper(placeOf(""));
})();
