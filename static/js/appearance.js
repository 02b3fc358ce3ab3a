// The switches that the browser remembers, and presenter mode, which goes with full screen.

import { withStorage } from "korient/memory.js";

const [THEME, DETAILS] = ["korient-theme", "korient-details"];
const stored = (key) => withStorage((storage) => storage.getItem(key));

/** Whether this browser has been past the arrival before. */
export const isReturning = () => [DETAILS, THEME, "korient-memory"].some(stored);

export class Appearance {
  #chosenTheme = null;
  /** Until the visit has heard of a remembered switch, its frames must not undo it. */
  #ahead = new Set();

  constructor(root, connection, canvases) {
    Object.assign(this, { root, connection, canvases });
    document.addEventListener("fullscreenchange", () => {
      if (!document.fullscreenElement && this.#has("presenter")) connection.send("switch", ["presenter", false]);
    });
  }

  set(classes) {
    const [wasDark, hadDetails] = [this.#has("dark"), this.#has("details")];
    this.root.className = `korient ${classes}`;
    for (const name of this.#ahead) if (this.#has(name)) this.#ahead.delete(name);
    this.root.classList.add(...this.#ahead);
    if (this.#has("dark") !== wasDark && this.#chosenTheme !== this.#theme) {
      this.#chosenTheme = this.#theme;
      withStorage((storage) => storage.setItem(THEME, this.#theme));
    }
    const hasArrived = classes && !this.#has("in-arrival");
    if (hasArrived && (this.#has("details") !== hadDetails || !stored(DETAILS))) {
      withStorage((storage) => storage.setItem(DETAILS, this.#has("details") ? "on" : "off"));
    }
    for (const canvas of this.canvases) canvas.redraw();
  }

  restore() {
    const preferred = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    this.#chosenTheme = stored(THEME) ?? preferred;
    if (this.#chosenTheme === "dark") this.#ahead.add("dark");
    if (stored(DETAILS) === "on") this.#ahead.add("details");
    this.set("");
    for (const name of this.#ahead) this.connection.send("switch", [name, true]);
  }

  togglePresenter() {
    const presenting = !this.#has("presenter");
    this.connection.send("switch", ["presenter", presenting]);
    // Where full screen is not allowed, the large type still is.
    if (presenting) this.root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
  }

  get #theme() {
    return this.#has("dark") ? "dark" : "light";
  }

  #has(name) {
    return this.root.classList.contains(name);
  }
}
