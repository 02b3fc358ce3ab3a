// The pictures in between two steps. A shape is [key, style, scale, coordinates, extra].

export const mix = (from, to, t) => from + (to - from) * t;

const LAYERS = ["washes", "lines", "marks", "labels"];

/** Shapes that are in both pictures glide to their new places. */
export function gliding(before, after) {
  const old = new Map(LAYERS.flatMap((layer) => before[layer].map((shape) => [shape[0], shape[3]])));
  const between = (shape, t) => {
    const from = old.get(shape[0]);
    if (from?.length !== shape[3].length) return shape;
    return shape.with(
      3,
      shape[3].map((to, i) => mix(from[i], to, t)),
    );
  };
  return (t) => ({
    ...after,
    ...Object.fromEntries(LAYERS.map((layer) => [layer, after[layer].map((shape) => between(shape, t))])),
  });
}

/** The heads of reversed arcs swing round and slide to the other end. Null if none is reversed. */
export function turning(before, after) {
  const turned = [...after.directions].flatMap((bit, a) => (before.directions[a] === "10"[bit] ? [a] : []));
  if (!turned.length) return null;
  const find = (layer, key) => after[layer].findIndex((shape) => shape[0] === key);
  const arrows = turned.map((a) => [find("lines", `arc ${a}`), find("marks", `head ${a}`)]);
  return (t) => {
    const lines = [...after.lines];
    const marks = [...after.marks];
    for (const [arc, head] of arrows) {
      const track = [...lines[arc][3], ...marks[head][3].slice(0, 2)];
      lines[arc] = lines[arc].with(3, track);
      marks[head] = marks[head].with(3, headOnTrack(marks[head][3], track, t));
    }
    return { ...after, lines, marks };
  };
}

function headOnTrack([tipX, tipY, ax, ay, bx, by], track, t) {
  const half = Math.hypot(tipX - (ax + bx) / 2, tipY - (ay + by) / 2) / 2;
  const barb = Math.hypot(ax - bx, ay - by) / 2;
  const [x, y, heading] = along(track, (length) => mix(half, length - half, t));
  const angle = heading + Math.PI * (1 - t);
  const grown = 1 + 0.4 * Math.sin(Math.PI * t);
  const [cos, sin] = [grown * Math.cos(angle), grown * Math.sin(angle)];
  return [
    [half, 0],
    [-half, barb],
    [-half, -barb],
  ].flatMap(([u, v]) => [x + u * cos - v * sin, y + u * sin + v * cos]);
}

function along(track, distanceFor) {
  const pieces = [];
  for (let i = 2; i < track.length; i += 2) {
    pieces.push([track[i - 2], track[i - 1], track[i] - track[i - 2], track[i + 1] - track[i - 1]]);
  }
  let distance = distanceFor(pieces.reduce((sum, [, , dx, dy]) => sum + Math.hypot(dx, dy), 0));
  for (const [x, y, dx, dy] of pieces) {
    const length = Math.hypot(dx, dy);
    if (length && distance <= length)
      return [x + (dx * distance) / length, y + (dy * distance) / length, Math.atan2(dy, dx)];
    distance -= length;
  }
  return [...track.slice(-2), 0];
}

/** The numbers on paths or arcs come one after another, each with the halo of its arcs. */
export function counting(picture) {
  const digits = picture.labels.filter(([key]) => key.startsWith("path digit"));
  const numbers = new Map(digits.map(([key, , , , text]) => [key.split(" ").at(-1), Number(text)]));
  const most = Math.max(...numbers.values());
  const at = (t) => {
    const hasCome = ([key]) =>
      !/^(path|halo) /.test(key) || (numbers.get(key.split(" ").at(-1)) ?? 0) <= t * (most + 0.5);
    return { ...picture, ...Object.fromEntries(LAYERS.map((layer) => [layer, picture[layer].filter(hasCome)])) };
  };
  return { at, most };
}
