// Actions go to the server with a number, and frames come back that answer them.

import { download } from "korient/files.js";

export class Connection {
  #sent = 0;
  #answered = 0;
  #latestFrame = {};
  #whenIdle = null;

  constructor(model, root, show) {
    this.model = model;
    this.root = root;
    model.on("msg:custom", (message) => this.#receive(message, show));
  }

  get idle() {
    return this.#answered === this.#sent;
  }

  send(action, value = null) {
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
    if (this.idle) this.#whenIdle?.();
  }
}
