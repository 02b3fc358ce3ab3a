// The tooltip. It stands as near to its subject as it can without covering a control.

const CONTROLS = "button, summary, select, input, textarea, [role=slider]";
const [GAP, PIXELS_PER_TRY] = [4, 12];

/** Its subject reaches from `above` down to `y`. */
export function showTip(tip, text, x, y, above = y) {
  tip.hidden = false;
  tip.textContent = text;
  tip.style.left = "0";
  const { offsetWidth: width, offsetHeight: height } = tip;
  const controls = [...tip.parentElement.querySelectorAll(CONTROLS)].filter(
    (control) => control.checkVisibility?.() ?? true,
  );
  const taken = controls.map((control) => control.getBoundingClientRect());
  const isClear = ([left, top]) =>
    top >= 0 &&
    top + height <= innerHeight &&
    !taken.some(
      (box) =>
        left < box.right + GAP &&
        box.left - GAP < left + width &&
        top < box.bottom + GAP &&
        box.top - GAP < top + height,
    );

  const lefts = [x + 14, x - 14 - width].map((left) => Math.max(GAP, Math.min(left, innerWidth - width - 2 * GAP)));
  const places = [];
  for (let away = 0; away < innerHeight; away += PIXELS_PER_TRY) {
    for (const left of lefts) places.push([left, y + 18 + away], [left, above - height - 6 - away]);
  }
  const [left, top] = places.find(isClear) ?? places[0];
  Object.assign(tip.style, { left: `${left}px`, top: `${top}px` });
}
