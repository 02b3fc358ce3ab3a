// A term explains itself under the pointer, on a tap, and when it has the focus.

import { showTip } from "korient/tip.js";

export function watchTerms(root, tip) {
  let explained = null;
  function explain({ target }) {
    const term = target.closest("dfn");
    if (term) {
      const [{ left, top, bottom }] = term.getClientRects();
      showTip(tip, term.getAttribute("aria-description"), left - 14, bottom - 12, top);
    } else if (explained) {
      tip.hidden = true;
    }
    explained = term;
  }
  for (const type of ["pointerover", "pointerdown", "focusin"]) root.addEventListener(type, explain);
  // The sentence under the tip changes with the next step.
  root.addEventListener("keydown", ({ key }) => key !== "Tab" && explain({ target: root }));
}
