// The keyboard in a picture: ↑ and ↓ go through its targets, Enter clicks one, and with Shift the
// arrows move the vertex or the view.

import { showTip } from "korient/tip.js";

const PIXELS_PER_PRESS = 16;
const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export function watchKeyboard(canvas, tip, connection) {
  const { host } = canvas;
  const ring = Object.assign(document.createElement("div"), { className: "focus-ring", hidden: true });
  host.after(ring);
  let index = -1;

  const hide = () => (ring.hidden = tip.hidden = true);
  function point() {
    const target = canvas.picture.targets[index];
    if (!target || !host.matches(":focus")) return hide();
    const [x, y] = canvas.reveal(middleOf(target[0]));
    Object.assign(ring.style, { left: `${x}px`, top: `${y}px` });
    ring.hidden = false;
    showTip(tip, target[2], x, y + 8);
  }

  host.addEventListener("blur", hide);
  host.addEventListener("keydown", (event) => {
    const { targets } = canvas.picture;
    const [target, direction] = [targets[index], DIRECTIONS[event.key]];
    if (event.shiftKey && direction) {
      const [dx, dy] = direction.map((sign) => (sign * PIXELS_PER_PRESS) / canvas.camera.zoom);
      if (canvas.name === "view") canvas.pan(3 * dx, 3 * dy);
      else if (target?.[3] === "vertex" && connection.idle) {
        connection.send("drag", [target[4], target[0][0] + dx, target[0][1] + dy, true]);
      }
    } else if (direction?.[1] && targets.length) {
      index = direction[1] > 0 ? (index + 1) % targets.length : (index > 0 ? index : targets.length) - 1;
    } else if (event.key === "Enter" && target) {
      connection.send(...target.slice(3));
    } else {
      return hide();
    }
    event.preventDefault();
    event.stopPropagation();
    connection.whenIdle(event.shiftKey && canvas.name === "view" ? hide : point);
  });
}

function middleOf(line) {
  const points = line.length / 2;
  const [before, after] = [Math.floor((points - 1) / 2), Math.floor(points / 2)];
  return [0, 1].map((axis) => (line[2 * before + axis] + line[2 * after + axis]) / 2);
}
