// Puts a part of the server's answer into the work page.
"use strict";

function replaceRegion(name, digest, html) {
  const region = document.getElementById(`region-${name}`);
  if (!region || region.dataset.digest === digest) return;
  region.dataset.digest = digest;
  const fresh = document.createElement("template");
  fresh.innerHTML = html;
  const [old, plot] = [region, fresh.content].map((root) => root.querySelector("img"));
  if (old && plot) {
    const source = plot.getAttribute("src");
    plot.replaceWith(old);
    redrawPlot(old, source);
  }
  region.replaceChildren(fresh.content);
}

// A plot costs the server more than all the numbers, so it waits for a pause, and for its turn on screen.
function redrawPlot(image, source) {
  const PAUSE = 300;
  image.dataset.next = source;
  image.classList.toggle("stale", source !== image.getAttribute("src"));
  image.onload = () => image.classList.toggle("stale", image.dataset.next !== image.getAttribute("src"));
  setTimeout(() => {
    if (image.dataset.next === source && image.getAttribute("src") !== source) image.src = source;
  }, PAUSE);
}
