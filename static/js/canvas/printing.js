// On paper a picture is SVG, whole and in the light palette. A plot would be painted too late.

import { columns } from "korient/canvas/columns.js";
import { asSvg } from "korient/canvas/svg.js";

export function watchPrinting(canvases) {
  const prepare = () => {
    for (const { host, picture, styles } of canvases) {
      host.querySelector(".printed")?.remove();
      if (picture) host.append(printed(picture, styles));
    }
  };
  addEventListener("beforeprint", prepare);
  matchMedia("print").addEventListener("change", prepare);
}

function printed(picture, styles) {
  const [left, top, right, bottom] = picture.view;
  const colour = (name) => (name ? `var(--${name})` : "none");
  const layers = columns({ ...picture, bands: [] }, styles, colour, 1);
  return asSvg("printed", layers, [left, top, right - left, bottom - top]);
}
