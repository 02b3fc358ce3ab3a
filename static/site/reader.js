// The transport of a static site. Until Python runs, it turns pages by itself, from the frames of
// early_frames.py. Then Python repeats the way, and is shown only once it has caught up.

import { notify } from "korient/notices.js";

/** The page sends these by itself. */
const UNASKED = ["recall", "overhear", "platform", "switch", "magnify", "room"];
/** Any other press at a task might cost the student a try, unseen. */
const OF_THE_MENU = ["toggle", "dialog", "workspace", "export-dialog", "edit-lesson", "upload", "uploads"];
const UNANSWERED = -1;
/** For the counts that the frame on show has already. */
const SECONDS_TO_SETTLE = 2;

export class Reader {
  #python = null;
  #waiting = [];
  #presses = [];
  #lastId = 0;
  #frame = null;
  #size = { magnify: 1, room: null };
  /** The room that the view on show was made for. It holds until the visitor next acts. */
  #roomShown = null;
  #hasProgress = false;
  /** Settles when all that was asked for so far is on show. */
  shown = Promise.resolve();

  constructor(start, el, isOnAPlatform) {
    Object.assign(this, { start, el, isOnAPlatform });
  }

  listen(onFrame, onLost) {
    Object.assign(this, { onFrame, onLost });
  }

  send(message) {
    this.#lastId = message.id;
    if (!this.#python) {
      this.shown = this.shown.then(() => this.#take(message));
      return;
    }
    if (message.action === "room") this.#roomShown = null;
    if (this.#roomShown && !UNASKED.includes(message.action)) {
      this.#roomShown = null;
      this.#python.send({ id: UNANSWERED, action: "room", value: this.#size.room });
    }
    this.#python.send(message);
  }

  async #take(message) {
    const { action, value } = message;
    const place = this.#placeAfter(action, value);
    if (place !== undefined) {
      // What was pressed at the page before is not meant for this one.
      this.#presses = [];
      this.#waiting.push(message);
      await this.#open(place, action === "link" ? value : null);
    } else if (UNASKED.includes(action)) {
      this.#waiting.push(message);
      this.#hasProgress ||= action === "recall" || action === "platform";
      if (action in this.#size) this.#size[action] = value;
      this.#show(false);
    } else if (action === "copied" || action === "show-link") {
      notify(this.el, action === "copied" ? "The link is copied." : `Copy this link: ${value}`);
    } else if (!this.#frame?.has_a_task || OF_THE_MENU.includes(action)) {
      this.#presses.push(message);
    }
    this.start.tell({ canRead: Boolean(this.#frame), hasPresses: this.#presses.length > 0 });
  }

  /** Undefined if it is no move, and null if it is one to a place that has no frame. */
  #placeAfter(action, value) {
    if (action === "switch" && value[0] === "newcomer") return this.isOnAPlatform ? "/course" : "/workspace";
    if (action !== "link") return this.#frame?.leads[JSON.stringify([action, value])];
    const parts = new URLSearchParams(value);
    if (parts.has("course") || (!value && this.isOnAPlatform)) return "/course";
    if (parts.has("lesson")) return `${parts.get("lesson")}/${parts.get("page") ?? 1}`;
    return value ? null : "/start";
  }

  async #open(place, link) {
    const framesFor = (place) => this.start.framesOf(place.split("/")[0]);
    this.#frame = (place && (await framesFor(place))[place]) || null;
    for (const press of ['["page",1]', '["course",null]']) {
      if (this.#frame?.leads[press]) framesFor(this.#frame.leads[press]);
    }
    if (this.#frame) this.#show(true, link);
    else this.#deliver({ classes: "", toolbar: "" });
  }

  #show(isNew, link = null) {
    if (!this.#frame) return;
    const { regions, variants } = this.#frame;
    const [width, height] = this.#size.room ?? [];
    const rooms = Object.keys(variants.room).map((room) => room.split(",").map(Number));
    this.#roomShown = this.#size.room && (rooms.findLast(([w, h]) => w <= width && h <= height) ?? rooms[0]);
    const sized = { ...regions, ...variants.magnify[this.#size.magnify], ...variants.room[this.#roomShown] };
    sized.classes += this.#hasProgress ? " has-progress" : "";
    // A link may say more than the page that it opens.
    if (link !== null) sized.address = link;
    if (!isNew) for (const region of ["entry", "address"]) delete sized[region];
    this.#deliver(sized);
  }

  #deliver(regions) {
    this.onFrame({ frame: 0, answers: 0, regions, downloads: [] });
  }

  async handOver(python) {
    python.onStopped = () => this.onLost("Python has stopped in this tab.", "Restart at this step");
    const held = { frame: 0, answers: 0, regions: {}, downloads: [] };
    let [seen, isBusy, wake] = [null, false, null];
    python.onFrame = ({ frame, answers, regions, downloads }) => {
      Object.assign(held, { frame, answers, regions: { ...held.regions, ...regions } });
      held.downloads.push(...downloads);
      // What takes long must be shown, since it has a button to cancel it.
      isBusy = Boolean(regions.messages?.includes("<progress"));
      if (isBusy || answers > 0) wake();
    };
    while (seen !== this.shown && !isBusy) {
      const id = this.#lastId;
      seen = this.shown;
      await seen;
      const room = this.#roomShown ? [{ action: "room", value: this.#roomShown }] : [];
      const seconds = this.#frame && !this.#presses.length ? SECONDS_TO_SETTLE : 0;
      const messages = [...this.#waiting.splice(0), ...room, ...this.#presses.splice(0)];
      for (const message of messages) python.send({ ...message, id: UNANSWERED });
      python.send({ id, action: "settle", value: seconds });
      await new Promise((resolve) => {
        wake = resolve;
      });
    }
    await this.shown;
    for (const message of [...this.#waiting, ...this.#presses]) python.send(message);
    this.#python = Object.assign(python, { onFrame: this.onFrame });
    this.start.tell({ isDone: true });
    this.onFrame(held);
  }
}
