// On paper a picture is SVG, whole and in the light palette. A plot would be painted too late.

import { columns } from "korient/canvas/columns.js";

const FONTS = { bold: { "font-weight": "bold" }, italic: { "font-style": "italic" } };

export function watchPrinting(canvases) {
  const prepare = () => {
    for (const { host, picture, styles } of canvases) {
      host.querySelector(".printed")?.remove();
      if (picture) host.append(asSvg(picture, styles));
    }
  };
  addEventListener("beforeprint", prepare);
  matchMedia("print").addEventListener("change", prepare);
}

function asSvg(picture, styles) {
  const [left, top, right, bottom] = picture.view;
  const colour = (name) => (name ? `var(--${name})` : "none");
  const { labels, ...outlines } = columns({ ...picture, bands: [] }, styles, colour, 1);
  const svg = element("svg", { class: "printed", viewBox: [left, top, right - left, bottom - top].join(" ") });
  for (const [layer, data] of Object.entries(outlines)) {
    for (const { xs, ys, stroke, fill, width, dash } of rows(data)) {
      const points = Array.from(xs, (x, i) => `${x},${ys[i]}`).join(" ");
      const paint = { stroke, fill, "stroke-width": width, "stroke-dasharray": dash.join(" ") };
      svg.append(element(layer === "lines" ? "polyline" : "polygon", { points, ...paint }));
    }
  }
  for (const { x, y, text, stroke, fill, size, font, align } of rows(labels)) {
    const anchor = align === "left" ? "start" : "middle";
    const type = { "font-size": size, "text-anchor": anchor, ...FONTS[font] };
    const clearing = { stroke: fill === "none" ? "none" : "var(--paper)", "stroke-width": 5 };
    svg.appendChild(element("text", { x, y, fill: stroke, ...type, ...clearing })).textContent = text;
  }
  return svg;
}

function rows(data) {
  return data.key.map((_, i) => Object.fromEntries(Object.entries(data).map(([name, column]) => [name, column[i]])));
}

function element(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  return made;
}
