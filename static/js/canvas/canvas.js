// Shows pictures in a Bokeh plot, and moves from one to the next.

import { aim } from "korient/canvas/camera.js";
import { columns } from "korient/canvas/columns.js";
import { counting, gliding, mix, turning } from "korient/canvas/motion.js";
import { asSvg } from "korient/canvas/svg.js";

const MILLISECONDS = { graph: 520, view: 220 };
const MILLISECONDS_PER_NUMBER = 800;
const PAGE_FONT_AT_ZOOM_ONE = 14;
const NARROW = 205;
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

export class Canvas {
  picture = null;
  camera = null;
  cameraMode = "follow";
  /** While a vertex is dragged, the view must not shift under the pointer. */
  held = false;
  onCameraMode = () => {};
  onResized = () => {};
  onDrawn = () => {};
  #drawn = null;
  #request = 0;
  size = [0, 0];
  #colours = new Map();

  constructor(name, host, styles) {
    Object.assign(this, { name, host, styles });
    new ResizeObserver(([{ contentRect }]) => {
      this.size = [contentRect.width, contentRect.height];
      this.redraw();
      if (contentRect.height) this.onResized();
    }).observe(host);
  }

  attach({ model, mount }) {
    // The plot only shows. This also keeps Bokeh's own, unnamed tab stop out of the way.
    const element = Object.assign(mount(this.host), { inert: true });
    this.host.prepend(element);
    this.plot = model;
    this.sources = Object.fromEntries(
      model.renderers.map(({ data_source }) => [data_source.name.split(" ")[1], data_source]),
    );
    this.#animate(null);
  }

  show(picture, millisecondsAvailable) {
    const before = picture.drawing && this.picture?.drawing === picture.drawing ? this.#drawn : null;
    // Fit is for one look, so that unfolding never shrinks the text.
    if (this.picture?.subject !== picture.subject || this.cameraMode === "fit") this.#setMode("follow");
    this.picture = picture;
    if (picture.counts && !reducedMotion.matches && millisecondsAvailable === Infinity) {
      const { at, most } = counting(picture);
      this.#animate(null);
      return this.#animate(at, MILLISECONDS_PER_NUMBER * (most + 0.5));
    }
    const duration = Math.min(MILLISECONDS[this.name], 0.8 * millisecondsAvailable);
    const moving = before && duration > 60 && !reducedMotion.matches;
    this.#animate(moving && (this.name === "graph" ? turning : gliding)(before, picture), duration);
  }

  setCameraMode(mode) {
    this.#setMode(mode);
    this.#animate(!reducedMotion.matches && (() => this.picture), MILLISECONDS.view);
  }

  /** After a change of size or of colours. */
  redraw() {
    this.#colours.clear();
    this.style = getComputedStyle(this.host);
    this.unit = parseFloat(this.style.fontSize) / PAGE_FONT_AT_ZOOM_ONE;
    this.#animate(null);
  }

  /** From a pointer event to the coordinates of the picture. */
  locate({ clientX, clientY }) {
    const { left, top, width, height } = this.host.getBoundingClientRect();
    const { x, y, zoom } = this.camera;
    return [x + (clientX - left - width / 2) / zoom, y + (clientY - top - height / 2) / zoom];
  }

  /** Where a point of the picture is in the window, after moving the view to it if need be. */
  reveal([x, y]) {
    const { left, top, width, height } = this.host.getBoundingClientRect();
    const offset = () => [(x - this.camera.x) * this.camera.zoom, (y - this.camera.y) * this.camera.zoom];
    if (Math.abs(offset()[0]) > width / 2 || Math.abs(offset()[1]) > height / 2)
      this.pan(x - this.camera.x, y - this.camera.y);
    return [left + width / 2 + offset()[0], top + height / 2 + offset()[1]];
  }

  zoomAt([x, y], factor) {
    const zoom = Math.min(this.camera.zoom * factor, 6 * this.unit);
    const whole = aim(this.name, "fit", this.picture, ...this.size, this.unit);
    const keep = this.camera.zoom / zoom;
    this.camera = { x: mix(x, this.camera.x, keep), y: mix(y, this.camera.y, keep), zoom };
    this.#setMode(zoom > whole.zoom ? "free" : this.name === "graph" ? "follow" : "fit");
    this.#animate(null);
  }

  pan(dx, dy) {
    this.#setMode("free");
    const [left, top, right, bottom] = this.picture.view;
    const { x, y, zoom } = this.camera;
    this.camera = { x: Math.min(Math.max(x + dx, left), right), y: Math.min(Math.max(y + dy, top), bottom), zoom };
    this.#animate(null);
  }

  #setMode(mode) {
    this.cameraMode = mode;
    this.onCameraMode(mode);
  }

  #animate(pictureAt, duration) {
    cancelAnimationFrame(this.#request);
    if (!this.picture || !this.size[0] || !this.size[1]) return;
    const from = this.camera;
    const to =
      this.cameraMode === "free" || this.held
        ? from
        : aim(this.name, this.cameraMode, this.picture, ...this.size, this.unit);
    const began = performance.now();
    const frame = () => {
      const share = pictureAt && from ? (performance.now() - began) / duration : 1;
      this.host.dataset.moving = share < 1;
      if (share >= 1) return this.#draw(this.picture, to);
      const t = share * share * (3 - 2 * share);
      this.#draw(pictureAt(t), { x: mix(from.x, to.x, t), y: mix(from.y, to.y, t), zoom: mix(from.zoom, to.zoom, t) });
      this.#request = requestAnimationFrame(frame);
    };
    frame();
  }

  #draw(picture, camera) {
    const [halfWidth, halfHeight] = this.size.map((pixels) => pixels / camera.zoom / 2);
    const [left, top, zoom] = [camera.x - halfWidth, camera.y - halfHeight, camera.zoom];
    [this.#drawn, this.camera] = [picture, camera];
    const layersAt = (scale) =>
      columns(picture, this.styles, (name) => this.#colour(name), scale, left, halfWidth < NARROW);
    // Its maker takes the sketch away once the plot has been painted.
    if (!this.plot || this.host.querySelector(".sketch")) {
      this.host.querySelector(".sketch")?.remove();
      this.host.append(asSvg("sketch", layersAt(1), [left, top, 2 * halfWidth, 2 * halfHeight]));
    }
    if (!this.plot) return this.onDrawn(camera);
    this.plot.x_range.setv({ start: left, end: camera.x + halfWidth });
    this.plot.y_range.setv({ start: camera.y + halfHeight, end: top });
    const layers = layersAt(zoom);
    // Bokeh measures and indexes all of a source anew, and most steps leave some layers as they are.
    for (const [layer, data] of Object.entries(layers)) {
      if (!isSame(data, this.sources[layer].data)) this.sources[layer].setv({ data }, { check_eq: false });
    }
    this.onDrawn(camera);
  }

  #colour(name) {
    if (!this.#colours.has(name)) {
      this.#colours.set(name, name ? this.style.getPropertyValue(`--${name}`).trim() : "transparent");
    }
    return this.#colours.get(name);
  }
}

function isSame(one, other) {
  if (Array.isArray(one)) return one.length === other?.length && one.every((part, i) => isSame(part, other[i]));
  return typeof one === "object" ? Object.keys(one).every((name) => isSame(one[name], other[name])) : one === other;
}
