// Actions go to the visit with a number, and frames come back that answer them.

import { receivePiece } from "korient/files.js";
import { keepingFocus } from "korient/focus.js";

export class Connection {
  #sent = 0;
  #answered = 0;
  #latestFrame = {};
  #whenIdle = null;
  #lost = false;
  onLost = () => {};

  constructor(transport, root, show) {
    Object.assign(this, { transport, root });
    transport.listen(
      (frame) => keepingFocus(root, () => this.#receive(frame, show)),
      (reason, remedy) => this.#lose(reason, remedy),
    );
  }

  /** The visit is gone, so the way back is a reload, from the address bar. */
  #lose(reason, remedy) {
    this.#lost = true;
    this.onLost(reason, remedy);
  }

  get idle() {
    return this.#answered === this.#sent;
  }

  send(action, value = null) {
    if (this.#lost) return;
    this.#whenIdle = null;
    this.root.dataset.waiting = true;
    this.transport.send({ id: ++this.#sent, action, value });
  }

  /** Calls back once nothing is on its way. A later call or action replaces this one. */
  whenIdle(callback) {
    if (this.idle) callback();
    else this.#whenIdle = callback;
  }

  #receive({ frame, answers, regions, downloads }, show) {
    for (const [region, text] of Object.entries(regions)) {
      // In a notebook, Panel may deliver two frames out of order.
      if (frame < this.#latestFrame[region]) continue;
      this.#latestFrame[region] = frame;
      show(region, text);
    }
    for (const piece of downloads) receivePiece(this.root, piece);
    this.#answered = Math.max(this.#answered, answers);
    this.root.dataset.waiting = !this.idle;
    if (!this.idle) return;
    const waiting = this.#whenIdle;
    this.#whenIdle = null;
    waiting?.();
  }
}
