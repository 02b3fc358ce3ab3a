// The page on a static site: first to be read, and then with a visit that runs in a Web Worker.

import { notifyOnce } from "korient/notices.js";
import { keepForOffline } from "korient/offline.js";
import { render } from "korient/page.js";
import { Python } from "korient/python.js";
import { Reader } from "korient/reader.js";
import { platformKeeper } from "korient/scorm.js";

export async function show(start, page) {
  // The styles are written for a shadow root, which is where Panel puts them.
  const shadow = document.getElementById("page").attachShadow({ mode: "open" });
  shadow.append(Object.assign(document.createElement("style"), { textContent: page.stylesheet }));
  const el = shadow.appendChild(document.createElement("div"));
  const { site, downloads } = start;

  const plots = {};
  plots.ready = new Promise((resolve) => Object.assign(plots, { resolve }));
  const Keeper = site.isPackage ? platformKeeper((text) => queueMicrotask(() => notifyOnce(el, text))) : undefined;
  downloads.keeps = !Keeper;
  const reader = new Reader(start, el, Boolean(Keeper));
  render({ el, transport: reader, plots: plots.ready, constants: page.constants, Keeper });
  document.removeEventListener("keydown", start.keep);
  for (const key of start.keys) document.body.dispatchEvent(new KeyboardEvent("keydown", key));

  // Each of these would slow the one before it.
  await reader.shown;
  if (start.fault) return;
  const python = new Python(start, page);
  await python.fetchRuntime();
  const [bokeh] = await Promise.all([downloads.get("bokeh.min.js"), python.fetchApp()]);
  const kept = Keeper ? null : keepForOffline(start);
  await Promise.all([drawWithBokeh(bokeh, page, el, plots.resolve), python.running]);
  await reader.handOver(python);
  await Promise.all([kept, python.fetchRest(), ...(Keeper ? [] : Object.keys(site.frames).map(start.framesOf))]);
  document.documentElement.dataset.offline = (await kept) ?? false;
}

async function drawWithBokeh(script, page, el, usePlots) {
  await new Promise((onload, onerror) => {
    const src = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
  });
  const bokeh = window.Bokeh.require("document").Document.from_json(JSON.parse(page.plots));
  const frames = bokeh.roots().map(() => document.createElement("div"));
  const plots = bokeh.roots().map((model, i) => [model.name, { model, mount: (host) => host.appendChild(frames[i]) }]);
  usePlots(Object.fromEntries(plots));
  await null; // The page mounts them.
  await window.Bokeh.embed.add_document_standalone(bokeh, el, frames);
  for (const sketch of el.querySelectorAll(".sketch")) sketch.remove();
}
