"use strict";
// The pages that Moodle shows in its frame.
const ASK_EVERY = 1500; // ms
const PATIENCE = { unknown: 5 * 60_000, choosing: 60 * 60_000 };

// A teacher chooses the lab in the new window, but Moodle takes the answer only from this frame.
async function awaitChoice(address, since) {
  const answer = await fetch(`${address}?ask`).then((response) => response.json()).catch(() => null);
  const state = answer?.state ?? "choosing";
  if (state === "chosen") location.replace(address);
  else if (Date.now() - since < PATIENCE[state]) setTimeout(awaitChoice, ASK_EVERY, address, since);
}

const link = document.getElementById("open");
if (link && window.top === window) location.replace(link.dataset.here);
for (const kind of ["click", "auxclick"]) {
  link?.addEventListener(kind, ({ button }) => {
    if (button > 1) return;
    // Moodle answers each launch once, so a second click could only fail.
    document.getElementById("before").hidden = true;
    document.getElementById("after").hidden = false;
    setTimeout(awaitChoice, ASK_EVERY, link.dataset.return, Date.now());
  });
}

document.getElementById("return")?.submit();

document.getElementById("close")?.addEventListener("click", ({ currentTarget }) => {
  (window.opener ?? window.parent).postMessage({ subject: "org.imsglobal.lti.close" }, currentTarget.dataset.platform);
});
