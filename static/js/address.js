// Keeps the step in the address bar. It is in the fragment, which no server ever logs.

// Browsers allow only so many changes of the history; Safari about 100 in 30 seconds.
const BURST = 25;
const MILLISECONDS_PER_CHANGE = 400;

export const linkTo = (fragment) => location.href.split("#")[0] + (fragment && `#${fragment}`);

export class Address {
  #fragment = "";
  #allowance = BURST;
  #lastChange = performance.now();
  #timer = 0;
  /** Names the arrival, the graph or the lesson. Each gets an entry of its own in the history. */
  entry = "";

  constructor(embedded, open) {
    Object.assign(this, { embedded, open });
    if (!embedded) addEventListener("hashchange", () => this.follow());
  }

  get link() {
    return linkTo(this.#fragment);
  }

  follow() {
    clearTimeout(this.#timer);
    this.open(this.embedded ? "" : location.hash.slice(1));
  }

  set(fragment) {
    if (this.embedded) return;
    this.#fragment = this.entry === "arrival" ? "" : fragment || this.#fragment;
    clearTimeout(this.#timer);
    const now = performance.now();
    this.#allowance = Math.min(BURST, this.#allowance + (now - this.#lastChange) / MILLISECONDS_PER_CHANGE);
    this.#lastChange = now;
    if (history.state?.entry && history.state.entry !== this.entry) {
      history.pushState({ entry: this.entry }, "", this.link);
    } else if (this.#allowance < 1) {
      this.#timer = setTimeout(() => this.set(), MILLISECONDS_PER_CHANGE);
    } else {
      this.#allowance -= 1;
      history.replaceState({ entry: this.entry }, "", this.link);
    }
  }

  /** Back to the last step that was shown, in case a link since then is what stopped the visit. */
  restore() {
    if (!this.embedded) history.replaceState(history.state, "", this.link);
  }
}
