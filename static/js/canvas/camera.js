// A camera is the centre of the view and its pixels per unit of the picture.

const LARGEST_ZOOM = { graph: 1.25, view: 1.35 };
const SMALLEST_LEGIBLE_ZOOM = 0.86;
const ZOOM_STEP = 1.05;
const USUAL_GRAPH = [572, 492];
const ROOM_BELOW_FOCUS = 130;

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** How much larger the graph's vertices must be drawn, so that their names can be read in this pane. */
export function magnification(width, height, unit) {
  const zoom = Math.min(width / USUAL_GRAPH[0], height / USUAL_GRAPH[1]);
  return clamp(Math.floor((4 * unit * SMALLEST_LEGIBLE_ZOOM) / zoom) / 4, 1, 2.5);
}

/** What a pane shows at full size, in steps that keep a small resize from changing the picture. */
export const roomOf = (size, unit) => size.map((pixels) => 20 * Math.floor(pixels / unit / 20));

/** `unit` is the zoom at which the picture's text matches that of the page. */
export function aim(name, mode, { view, focus, whole: staysWhole }, width, height, unit) {
  const [left, top, right, bottom] = view;
  const whole = Math.min(width / (right - left), height / (bottom - top));
  let zoom = Math.min(whole, unit * LARGEST_ZOOM[name]);
  if (name === "graph") return { x: (left + right) / 2, y: (top + bottom) / 2, zoom };

  // In steps, so that type seldom changes its size: each new size is slow to set.
  zoom = unit * ZOOM_STEP ** Math.floor(Math.log(zoom / unit) / Math.log(ZOOM_STEP));
  if (mode === "follow" && !staysWhole) zoom = Math.max(zoom, unit * SMALLEST_LEGIBLE_ZOOM);
  const [halfWidth, halfHeight] = [width / zoom / 2, height / zoom / 2];
  const within = (wanted, from, to, half) =>
    2 * half >= to - from ? (from + to) / 2 : clamp(wanted, from + half, to - half);
  return {
    x: within(focus[0], left, right, halfWidth),
    y: within(focus[1] + Math.min(ROOM_BELOW_FOCUS, halfHeight) - halfHeight, top, bottom, halfHeight),
    zoom,
  };
}
