// The theme, which the browser remembers, and presenter mode, which goes with full screen.

import { withStorage } from "korient/memory.js";

const THEME = "korient-theme";

export class Appearance {
  #chosenTheme = null;
  /** Until the visit has heard of the remembered theme, its frames must not undo it. */
  #darkAhead = false;

  constructor(root, connection, canvases) {
    Object.assign(this, { root, connection, canvases });
    document.addEventListener("fullscreenchange", () => {
      if (!document.fullscreenElement && this.#has("presenter")) connection.send("switch", ["presenter", false]);
    });
  }

  set(classes) {
    const wasDark = this.#has("dark");
    this.root.className = `korient ${classes}`;
    this.#darkAhead &&= !this.#has("dark");
    if (this.#darkAhead) this.root.classList.add("dark");
    if (this.#has("dark") !== wasDark && this.#chosenTheme !== this.#theme) {
      this.#chosenTheme = this.#theme;
      withStorage((storage) => storage.setItem(THEME, this.#theme));
    }
    for (const canvas of this.canvases) canvas.redraw();
  }

  restoreTheme() {
    const preferred = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    this.#chosenTheme = withStorage((storage) => storage.getItem(THEME)) ?? preferred;
    if (this.#chosenTheme !== "dark") return;
    this.#darkAhead = true;
    this.set("");
    this.connection.send("switch", ["dark", true]);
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
