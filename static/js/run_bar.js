// The bar of the run is a slider: the pointer scrubs it, and the keys move by outputs or pieces.

const KEYS = {
  ArrowRight: ["nudge", 1],
  ArrowUp: ["nudge", 1],
  ArrowLeft: ["nudge", -1],
  ArrowDown: ["nudge", -1],
  PageDown: ["leap", 1],
  PageUp: ["leap", -1],
  Home: ["scrub", ["run", 0]],
  End: ["scrub", ["run", 1]],
};
/** At each end, so that the first and the last output can be hit among millions. */
const END_PIXELS = 2;

export function watchBar(region, connection) {
  let held = null;
  function scrub({ clientX }) {
    const { left, width, bar } = held;
    const x = clientX - left;
    const share = x < END_PIXELS ? 0 : x > width - END_PIXELS ? 1 : x / width;
    connection.whenIdle(() => connection.send("scrub", [bar, share]));
  }
  region.addEventListener("pointerdown", (event) => {
    const track = event.target.closest("[data-bar]");
    if (!track || event.button !== 0) return;
    const { left, width } = track.getBoundingClientRect();
    held = { left, width, bar: track.dataset.bar };
    region.setPointerCapture(event.pointerId);
    // The arrow keys go on stepping.
    event.preventDefault();
    scrub(event);
  });
  region.addEventListener("pointermove", (event) => held && scrub(event));
  region.addEventListener("lostpointercapture", () => {
    held = null;
  });
  region.addEventListener("keydown", (event) => {
    if (!(event.key in KEYS)) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat || connection.idle) connection.send(...KEYS[event.key]);
  });
}
