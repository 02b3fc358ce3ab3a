// A camera is the centre of the view and its pixels per unit of the picture.

const LARGEST_ZOOM = { graph: 1.25, tree: 1.05 };
const SMALLEST_LEGIBLE_ZOOM = 0.86;
const ROOM_ROUND_FOCUS = 80;

/** `unit` is the zoom at which the picture's text matches that of the page. */
export function aim(name, mode, { view, focus }, width, height, unit) {
  const [left, top, right, bottom] = view;
  const whole = Math.min(width / (right - left), height / (bottom - top));
  let zoom = Math.min(whole, unit * LARGEST_ZOOM[name]);
  if (name === "graph") return { x: (left + right) / 2, y: (top + bottom) / 2, zoom };
  if (mode === "follow") zoom = Math.max(zoom, unit * SMALLEST_LEGIBLE_ZOOM);

  const [halfWidth, halfHeight] = [width / zoom / 2, height / zoom / 2];
  const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
  // Rest on the current path, move to show more of the tree, and never lose the focus.
  const resting =
    2 * halfWidth >= right - left
      ? clamp(0, right - halfWidth, left + halfWidth)
      : clamp(0, left + halfWidth, right - halfWidth);
  const lowest = Math.max(top + halfHeight, bottom - halfHeight);
  return {
    x: resting,
    y: clamp(focus[1] + 2 * ROOM_ROUND_FOCUS - halfHeight, top + halfHeight, lowest),
    zoom,
  };
}
