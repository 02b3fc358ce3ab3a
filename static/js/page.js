// Puts the page together. A visit sends the text of regions, and this script places it.

import { Address, linkTo } from "korient/address.js";
import { Appearance, isReturning } from "korient/appearance.js";
import { magnification, roomOf } from "korient/canvas/camera.js";
import { Canvas } from "korient/canvas/canvas.js";
import { watchKeyboard } from "korient/canvas/keyboard.js";
import { watchPointer } from "korient/canvas/pointer.js";
import { watchPrinting } from "korient/canvas/printing.js";
import { addScrollbars } from "korient/canvas/scrollbars.js";
import { Clock } from "korient/clock.js";
import { Connection } from "korient/connection.js";
import { listen } from "korient/input.js";
import { Memory } from "korient/memory.js";
import { morph } from "korient/morph.js";
import { watchBar } from "korient/run_bar.js";
import { watchTerms } from "korient/terms.js";

/**
 * `transport` has `send(message)`, and calls the functions given to `listen(onFrame, onLost)`.
 * Each of `plots` has a Bokeh `model`, and a function that will `mount` it in an element.
 * They may be a promise, and until it is kept the pictures are SVG.
 * `Keeper` keeps the progress between visits.
 * Returns a function that stops the page.
 */
export function render({ el, transport, plots, constants, embedded = false, Keeper = Memory }) {
  const { html, styles, longestLink, longestMemory } = constants;
  el.innerHTML = html;
  const root = el.querySelector(".korient");
  root.dataset.embedded = embedded;

  const connection = new Connection(transport, root, show);
  const address = new Address(embedded, (fragment) =>
    // One character past the limit is enough for the visit to refuse.
    connection.send("link", fragment.slice(0, longestLink + 1)),
  );
  const memory = new Keeper(connection, longestMemory);
  const clock = new Clock(connection);

  const canvases = {};
  for (const name of ["graph", "view"]) {
    const host = root.querySelector(`[data-canvas="${name}"]`);
    canvases[name] = new Canvas(name, host, styles);
    if (plots instanceof Promise) plots.then((later) => canvases[name].attach(later[name]));
    else canvases[name].attach(plots[name]);
    for (const watch of [watchPointer, watchKeyboard]) watch(canvases[name], root.querySelector(".tip"), connection);
  }
  const told = { magnify: "1" };
  const tell = (action, value) => {
    if (told[action] !== String(value)) connection.send(action, value);
    told[action] = String(value);
  };
  canvases.graph.onResized = () => tell("magnify", magnification(...canvases.graph.size, canvases.graph.unit));
  canvases.view.onResized = () => tell("room", roomOf(canvases.view.size, canvases.view.unit));
  watchPrinting(Object.values(canvases));
  addScrollbars(canvases.view);
  watchTerms(root, root.querySelector(".tip"));
  watchBar(root.querySelector(".bar"), connection);
  const cameraButton = root.querySelector(".camera");
  canvases.view.onCameraMode = (mode) => {
    cameraButton.dataset.action = mode === "follow" ? "fit" : "follow";
    cameraButton.textContent = mode === "follow" ? "Fit" : "Follow";
  };

  const appearance = new Appearance(root, connection, Object.values(canvases));

  function show(region, text) {
    if (region === "entry") return Object.assign(address, { entry: text });
    if (region === "memory") return memory.set(text);
    if (region === "copy") return text && copy(linkTo(text));
    if (region === "address") return address.set(text);
    if (region === "classes") return appearance.set(text);
    if (region === "clock") return clock.set(JSON.parse(text));
    if (region in canvases) return canvases[region].show(JSON.parse(text), clock.millisecondsPerStop);
    const place = root.querySelector(`[data-region="${region}"]`);
    morph(place, text);
    place.querySelector("dialog:not([open])")?.showModal();
    place.querySelector("[data-reveal]")?.scrollIntoView({ block: "nearest" });
  }

  async function copy(link) {
    try {
      await navigator.clipboard.writeText(link);
      connection.send("copied", link);
    } catch {
      connection.send("show-link", link);
    }
  }

  const inBrowser = {
    follow: () => canvases.view.setCameraMode(canvases.view.cameraMode === "follow" ? "free" : "follow"),
    fit: () => canvases.view.setCameraMode("fit"),
    present: () => appearance.togglePresenter(),
    reload: () => location.reload(),
    "copy-link": () => (root.matches(".early") ? copy(address.link) : connection.whenIdle(() => copy(address.link))),
    "copy-markup": () => {
      // This way needs no leave from a frame, nor HTTPS.
      root.querySelector(".markup input").select();
      if (document.execCommand("copy")) connection.send("refresh");
    },
  };
  const stopListening = listen(root, constants, embedded, (action, value, repeating) => {
    if (action in inBrowser) return inBrowser[action](value);
    if (repeating && !connection.idle) return;
    connection.send(action, value);
  });
  connection.onLost = (reason, remedy) => {
    address.restore();
    clock.set({ playing: false });
    root.querySelector("dialog[open]")?.close();
    root.querySelector(".offline p").textContent = `${reason} Your step is kept in the address bar.`;
    root.querySelector(".offline button").textContent = remedy;
    root.querySelector(".offline").hidden = false;
  };
  if (!embedded && !location.hash && isReturning()) connection.send("switch", ["newcomer", false]);
  else address.follow();
  if (!embedded) memory.recall();
  appearance.restore();
  return () => {
    stopListening();
    clock.set({ playing: false });
  };
}
