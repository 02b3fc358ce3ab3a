// What this browser remembers between visits.

import { notifyOnce } from "korient/notices.js";

const MEMORY = "korient-memory";

export function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null; // Some browsers forbid it, and it may be full or damaged.
  }
}

export class Memory {
  constructor(connection, longest) {
    Object.assign(this, { connection, longest });
  }

  /** Must be called before any frame has come, since a frame may store what the visit knows. */
  recall() {
    const tell = (action, text) => text && text.length <= this.longest && this.connection.send(action, text);
    tell(
      "recall",
      withStorage((storage) => storage.getItem(MEMORY)),
    );
    // Another tab has stored something. Without it, this one would overwrite that.
    addEventListener("storage", ({ key, newValue }) => key === MEMORY && tell("overhear", newValue));
  }

  set(text) {
    if (text && withStorage((storage) => storage.setItem(MEMORY, text)) === null) {
      const where =
        window.origin === "null" ? "The frame around this page lacks allow-same-origin, so" : "In this browser";
      notifyOnce(
        this.connection.root,
        `${where} your progress cannot be stored. “Save my progress” keeps it in a file.`,
      );
    }
  }
}
