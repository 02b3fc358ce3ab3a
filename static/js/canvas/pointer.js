// Hovering over, clicking and dragging the targets of a picture: [coordinates, radius, tip, action, value].

import { showTip } from "korient/tip.js";

const DRAG_PIXELS = { touch: 10, other: 4 };
const FINGER_PIXELS = 22;

export function watchPointer(canvas, tip, connection) {
  const { host } = canvas;
  const on = (type, handler) => host.addEventListener(type, handler, { capture: true });
  const focusPage = () => host.closest(".korient").focus({ preventScroll: true });
  let press = null;
  const isPinching = watchPinch(canvas, on);

  const drag = (event, released) => {
    const [x, y] = canvas.locate(event);
    return ["drag", [press.target[4], x + press.offset[0], y + press.offset[1], released]];
  };

  on("pointerdown", (event) => {
    if (isPinching()) return cancel();
    if (event.button !== 0 || !canvas.camera || event.target.matches(".scrollbar")) return;
    const target = targetAt(canvas, event);
    const offset = canvas.locate(event).map((coordinate, i) => (target ? target[0][i] - coordinate : 0));
    press = { event, target, offset, moved: false };
    focusPage();
    if (target?.[3] === "vertex") host.setPointerCapture(event.pointerId);
  });

  on("pointermove", (event) => {
    if (!event.buttons) return hover(canvas, tip, event);
    if (press) press.moved ||= isDrag(press.event, event);
    if (!press?.moved) return;
    if (press.target?.[3] !== "vertex") {
      const { zoom } = canvas.camera;
      const { last = press.event } = press;
      press.last = event;
      const pans = canvas.name === "view" || canvas.cameraMode === "free";
      return pans && canvas.pan((last.clientX - event.clientX) / zoom, (last.clientY - event.clientY) / zoom);
    }
    canvas.held = true;
    const move = drag(event, false);
    connection.whenIdle(() => connection.send(...move));
  });

  on("pointerup", (event) => {
    if (canvas.held) connection.send(...drag(event, true));
    else if (press?.moved === false && press.target) connection.send(...press.target.slice(3));
    else if (press?.moved === false && canvas.picture.editing) connection.send("background", canvas.locate(event));
    release();
    focusPage();
  });

  on("wheel", (event) => {
    if (!canvas.camera || (canvas.name === "graph" && event.deltaY >= 0 && canvas.cameraMode !== "free")) return;
    event.preventDefault();
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) return canvas.pan(event.deltaX / canvas.camera.zoom, 0);
    // A pinch on a trackpad comes as small turns of the wheel, with Ctrl.
    const isPinch = event.ctrlKey && Math.abs(event.deltaY) < 50;
    canvas.zoomAt(canvas.locate(event), Math.exp(-event.deltaY / (isPinch ? 100 : 600)));
  });

  const release = () => ([press, canvas.held, tip.hidden] = [null, false, true]);
  const cancel = () => {
    if (canvas.held) connection.send(...drag(press.event, true));
    release();
  };
  on("pointercancel", cancel);
  host.addEventListener("pointerleave", () => (tip.hidden = true));
}

/** Two fingers zoom. Returns a function that tells whether two are down. */
function watchPinch(canvas, on) {
  const fingers = new Map();
  const gap = ([one, other]) => Math.hypot(one.clientX - other.clientX, one.clientY - other.clientY) || 1;
  on("pointerdown", (event) => {
    if (event.isPrimary) fingers.clear();
    if (event.pointerType === "touch") fingers.set(event.pointerId, event);
  });
  on("pointermove", (event) => {
    if (!fingers.has(event.pointerId)) return;
    const before = [...fingers.values()];
    const after = [...fingers.set(event.pointerId, event).values()];
    if (fingers.size !== 2 || !canvas.camera) return;
    const [clientX, clientY] = ["clientX", "clientY"].map((axis) => (after[0][axis] + after[1][axis]) / 2);
    canvas.zoomAt(canvas.locate({ clientX, clientY }), gap(after) / gap(before));
  });
  for (const type of ["pointerup", "pointercancel"]) on(type, ({ pointerId }) => fingers.delete(pointerId));
  return () => fingers.size > 1;
}

function hover(canvas, tip, event) {
  const target = targetAt(canvas, event);
  const editing = canvas.picture?.editing;
  canvas.host.style.cursor = !target ? "" : target[3] === "vertex" && !editing ? "grab" : "pointer";
  if (target && canvas.name === "view") showTip(tip, target[2], event.clientX, event.clientY);
  else tip.hidden = true;
}

function isDrag(from, to) {
  return (
    Math.hypot(to.clientX - from.clientX, to.clientY - from.clientY) >
    (DRAG_PIXELS[to.pointerType] ?? DRAG_PIXELS.other)
  );
}

function targetAt(canvas, event) {
  if (!canvas.camera) return null;
  const point = canvas.locate(event);
  const finger = event.pointerType === "touch" ? FINGER_PIXELS / canvas.camera.zoom : 0;
  let [nearest, least] = [null, 1];
  for (const target of canvas.picture.targets) {
    const share = distanceToLine(point, target[0]) / Math.max(target[1], finger);
    if (nearest?.[3] === "vertex" && target[3] === "edge") break;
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
