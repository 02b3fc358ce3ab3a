// The page on a static site, whose visit runs in a Web Worker.

import { isReturning } from "korient/appearance.js";
import { render } from "korient/page.js";
import { platformKeeper } from "korient/scorm.js";

const start = window.korientStart;
if (!start.failed) show(start).catch((error) => start.fail(String(error)));

async function show({ site, worker }) {
  // The styles are written for a shadow root, which is where Panel puts them.
  const shadow = document.getElementById("page").attachShadow({ mode: "open" });
  shadow.append(Object.assign(document.createElement("style"), { textContent: site.stylesheet }));
  const el = shadow.appendChild(document.createElement("div"));

  let showFrame;
  const transport = {
    send: (message) => worker.postMessage({ action: JSON.stringify(message) }),
    listen(onFrame, onLost) {
      showFrame = onFrame;
      const stopped = () => {
        if (!start.running) return;
        start.done();
        worker.terminate();
        onLost("Python has stopped in this tab.", "Restart at this step");
      };
      worker.addEventListener("error", stopped);
      worker.addEventListener("message", ({ data }) => {
        if ("frame" in data) {
          start.done();
          onFrame(JSON.parse(data.frame));
        }
        if ("rasterise" in data) rasterise(data.rasterise).then((png) => worker.postMessage({ png, id: data.id }));
        if ("failed" in data) stopped();
        // The worker holds this lock for as long as it lives, however it ends.
        if ("lock" in data) navigator.locks.request(data.lock, stopped);
      });
    },
  };

  const bokeh = window.Bokeh.require("document").Document.from_json(JSON.parse(site.plots));
  const frames = bokeh.roots().map(() => document.createElement("div"));
  const plots = Object.fromEntries(
    bokeh.roots().map((model, i) => [model.name, { model, mount: (host) => host.appendChild(frames[i]) }]),
  );
  const firstFrame = isReturning() ? site.returningFrame : site.firstFrame;
  const Keeper = site.isPackage ? platformKeeper(start.warn) : undefined;
  render({ el, transport, plots, constants: site.constants, Keeper });
  // A link is about another graph than the one that was drawn in advance.
  if (!(location.hash || Keeper)) showFrame({ frame: 0, answers: 0, regions: firstFrame, downloads: [] });

  document.removeEventListener("keydown", start.keep);
  for (const key of start.keys) document.body.dispatchEvent(new KeyboardEvent("keydown", key));
  await window.Bokeh.embed.add_document_standalone(bokeh, el, frames);
}

/** The bytes of a PNG, or null if the browser cannot draw one of that size. */
async function rasterise({ svg, scale }) {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  try {
    await image.decode();
    const canvas = new OffscreenCanvas(Math.round(image.width * scale), Math.round(image.height * scale));
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
  } catch {
    return null;
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
