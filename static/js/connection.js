// Actions go to the server with a number, and frames come back that answer them.

import { download } from "korient/files.js";

export class Connection {
  #sent = 0;
  #answered = 0;
  #latestFrame = {};
  #whenIdle = null;
  #lost = false;
  onLost = () => {};

  constructor(model, root, show) {
    this.model = model;
    this.root = root;
    model.on("msg:custom", (message) => this.#receive(message, show));
    model.document.on_event("connection_lost", () => this.#lose());
    // Counts and exports end at once, without waiting for the server to notice.
    addEventListener("pagehide", () => this.send("leave"));
    addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
  }

  /** The server may have been restarted, so the way back is a reload, from the address bar. */
  #lose() {
    this.#lost = true;
    this.onLost();
  }

  get idle() {
    return this.#answered === this.#sent;
  }

  send(action, value = null) {
    if (this.#lost) return;
    this.#whenIdle = null;
    this.root.dataset.waiting = true;
    this.model.send_msg({ id: ++this.#sent, action, value });
  }

  /** Calls back once nothing is on its way. A later call or action replaces this one. */
  whenIdle(callback) {
    if (this.idle) callback();
    else this.#whenIdle = callback;
  }

  #receive({ frame, answers, regions, downloads }, show) {
    downloads.forEach(download);
    for (const [region, text] of Object.entries(regions)) {
      // Panel may deliver two frames out of order.
      if (frame < this.#latestFrame[region]) continue;
      this.#latestFrame[region] = frame;
      show(region, text);
    }
    this.#answered = Math.max(this.#answered, answers);
    this.root.dataset.waiting = !this.idle;
    if (!this.idle) return;
    const waiting = this.#whenIdle;
    this.#whenIdle = null;
    waiting?.();
  }
}
