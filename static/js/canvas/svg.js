// The layers of a picture as SVG, for where there is no plot.

const FONTS = { bold: { "font-weight": "bold" }, italic: { "font-style": "italic" } };

export function asSvg(name, { labels, ...outlines }, box) {
  const svg = element("svg", { class: name, viewBox: box.join(" "), "aria-hidden": true });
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
    const clearing = { stroke: name === "printed" && fill !== "none" ? "var(--paper)" : fill, "stroke-width": 5 };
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
