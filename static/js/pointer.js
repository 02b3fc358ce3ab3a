// Hovering over and clicking the targets of a picture: [coordinates, radius, tip, action, value].

const DRAG_PIXELS = 4;

export function watchPointer(canvas, tip, connection) {
  const { host } = canvas;
  let pressedAt = null;

  host.addEventListener("pointermove", (event) => {
    const target = event.buttons ? null : targetAt(canvas, event);
    host.style.cursor = target ? "pointer" : "";
    tip.hidden = !target?.[2];
    if (tip.hidden) return;
    tip.textContent = target[2];
    tip.style.left = `${Math.max(4, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 8))}px`;
    tip.style.top = `${event.clientY + 18}px`;
  });
  host.addEventListener("pointerleave", () => (tip.hidden = true));

  host.addEventListener("pointerdown", (event) => (pressedAt = event), { capture: true });
  host.addEventListener("pointerup", (event) => {
    const target = pressedAt && event.button === 0 && !isDrag(pressedAt, event) && targetAt(canvas, event);
    pressedAt = null;
    tip.hidden = true;
    if (target) connection.send(target[3], target[4]);
  }, { capture: true });
}

function isDrag(from, to) {
  return Math.hypot(to.clientX - from.clientX, to.clientY - from.clientY) > DRAG_PIXELS;
}

function targetAt(canvas, event) {
  if (!canvas.camera) return null;
  const point = canvas.locate(event);
  let [nearest, least] = [null, 1];
  for (const target of canvas.picture.targets) {
    const share = distanceToLine(point, target[0]) / target[1];
    if (share <= least) [nearest, least] = [target, share];
  }
  return nearest;
}

function distanceToLine([x, y], line) {
  let least = Math.hypot(x - line[0], y - line[1]);
  for (let i = 2; i < line.length; i += 2) {
    const [px, py, dx, dy] = [x - line[i - 2], y - line[i - 1], line[i] - line[i - 2], line[i + 1] - line[i - 1]];
    const t = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy || 1)));
    least = Math.min(least, Math.hypot(px - t * dx, py - t * dy));
  }
  return least;
}
