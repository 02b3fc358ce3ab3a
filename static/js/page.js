// Puts the page together. The server sends the text of regions, and this script places it.

import { Address } from "korient/address.js";
import { Appearance } from "korient/appearance.js";
import { Canvas } from "korient/canvas.js";
import { Clock } from "korient/clock.js";
import { Connection } from "korient/connection.js";
import { listen } from "korient/input.js";
import { watchKeyboard } from "korient/keyboard.js";
import { morph } from "korient/morph.js";
import { watchPointer } from "korient/pointer.js";

const VIEWPORT = '<meta name="viewport" content="width=device-width, initial-scale=1">';

export function render({ model, el, view }) {
  const { html, styles, longestLink } = model.esm_constants;
  el.innerHTML = html;
  const root = el.querySelector(".korient");
  const embedded = model.height !== null;
  root.dataset.embedded = embedded;
  // Panel's own template has none, so a phone would show the desktop layout in miniature.
  if (!embedded) document.head.insertAdjacentHTML("beforeend", VIEWPORT);
  const connection = new Connection(model, root, show);
  const address = new Address(embedded, (fragment) =>
    // One character past the limit is enough for the server to refuse.
    connection.send("link", fragment.slice(0, longestLink + 1)),
  );
  const clock = new Clock(connection);

  const canvases = {};
  for (const name of ["graph", "tree"]) {
    const host = root.querySelector(`[data-canvas="${name}"]`);
    const plot = model.get_child(`${name}_plot`);
    // This keeps Bokeh's own, unnamed tab stop out of the way.
    plot.tabIndex = -1;
    plot.inert = name === "graph";
    host.append(plot);
    // Bokeh 3.10 lays a plot out again only when its root changes size.
    new ResizeObserver(() => view.invalidate_layout()).observe(host);
    canvases[name] = new Canvas(name, host, model[`${name}_plot`], styles);
    for (const watch of [watchPointer, watchKeyboard]) watch(canvases[name], root.querySelector(".tip"), connection);
  }
  const followButton = root.querySelector('[data-action="follow"]');
  canvases.tree.onCameraMode = (mode) => followButton.setAttribute("aria-pressed", mode === "follow");

  const appearance = new Appearance(root, connection, Object.values(canvases));

  function show(region, text) {
    if (region === "address") return address.set(text);
    if (region === "classes") return appearance.set(text);
    if (region === "clock") return clock.set(JSON.parse(text));
    if (region in canvases) return canvases[region].show(JSON.parse(text), clock.millisecondsPerStop);
    const place = root.querySelector(`[data-region="${region}"]`);
    morph(place, text);
    place.querySelector("dialog:not([open])")?.showModal();
  }

  const inBrowser = {
    follow: () => canvases.tree.setCameraMode(canvases.tree.cameraMode === "follow" ? "free" : "follow"),
    fit: () => canvases.tree.setCameraMode("fit"),
    present: () => appearance.togglePresenter(),
    reload: () => location.reload(),
    "copy-link": () =>
      connection.whenIdle(async () => {
        const copied = await address.copy();
        connection.send(copied ? "copied" : "show-link", address.link);
      }),
  };
  const stopListening = listen(root, model.esm_constants, embedded, (action, value, repeating) => {
    if (action in inBrowser) return inBrowser[action](value);
    if (repeating && !connection.idle) return;
    connection.send(action, value);
  });
  connection.onLost = () => {
    clock.set({ playing: false });
    root.querySelector("dialog[open]")?.close();
    root.querySelector(".offline").hidden = false;
  };
  model.on("remove", () => {
    stopListening();
    clock.set({ playing: false });
  });
  address.follow();
  appearance.restoreTheme();
}
