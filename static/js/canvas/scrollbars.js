// A scrollbar on each side of a canvas whose picture does not fit.

export function addScrollbars(canvas) {
  const bars = ["x", "y"].map((axis, i) => {
    const bar = Object.assign(document.createElement("div"), { className: `scrollbar ${axis}`, hidden: true });
    bar.addEventListener("pointerdown", (event) => bar.setPointerCapture(event.pointerId));
    bar.addEventListener("pointermove", (event) => {
      if (!bar.hasPointerCapture(event.pointerId)) return;
      const { view } = canvas.picture;
      const moved = ([event.movementX, event.movementY][i] * (view[i + 2] - view[i])) / canvas.size[i];
      canvas.pan(i ? 0 : moved, i ? moved : 0);
    });
    canvas.host.append(bar);
    return bar;
  });
  canvas.onDrawn = ({ x, y, zoom }) =>
    bars.forEach((bar, i) => {
      const { view } = canvas.picture;
      const [whole, shown] = [view[i + 2] - view[i], canvas.size[i] / zoom];
      const start = ([x, y][i] - shown / 2 - view[i]) / whole;
      bar.hidden = shown > whole - 2;
      bar.style.setProperty("--start", `${100 * Math.max(0, Math.min(start, 1 - shown / whole))}%`);
      bar.style.setProperty("--length", `${(100 * shown) / whole}%`);
    });
}
