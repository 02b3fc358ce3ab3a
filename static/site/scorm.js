// Keeps a student's progress on a learning platform, under SCORM 1.2, and not in the browser.

const MOST_FRAMES = 20;
/** A commit is a request to the platform's server, so presses in a row share one. */
const COMMIT_PAUSE = 2000;
const FINISHED = ["completed", "passed", "failed"];

/** The platform puts it in a window above this one, or above the one that opened it. */
function findApi() {
  for (const first of [window, window.top?.opener]) {
    for (let frame = first, depth = 0; frame && depth < MOST_FRAMES; frame = frame.parent, depth++) {
      try {
        if (frame.API?.LMSInitialize) return frame.API;
      } catch {
        // A window of another origin may lie between.
      }
    }
  }
  return null;
}

/** A stand-in for the page's `Memory`, or undefined if there is no platform. */
export function platformKeeper(tell) {
  const api = findApi();
  if (!api) return undefined;
  const succeeds = (result) => String(result) === "true";
  const refused = () => tell("The learning platform has not stored your progress. Use “Save my progress” to keep it.");
  if (!succeeds(api.LMSInitialize(""))) refused();

  let timer = 0;
  let isOpen = true;
  const known = {};
  const get = (name) => String(api.LMSGetValue(name) ?? "");
  const set = (name, value) => {
    if (known[name] === value) return false;
    known[name] = value;
    if (!succeeds(api.LMSSetValue(name, value))) refused();
    return true;
  };
  const commit = () => {
    clearTimeout(timer);
    timer = 0;
    if (isOpen && !succeeds(api.LMSCommit(""))) refused();
  };

  // Without these, a platform may take a visit that ends early for a finished attempt.
  const wasFinished = FINISHED.includes(get("cmi.core.lesson_status"));
  if (!wasFinished) set("cmi.core.lesson_status", "incomplete");
  set("cmi.core.exit", "suspend");
  document.addEventListener("visibilitychange", () => document.hidden && timer && commit());
  addEventListener("pagehide", () => {
    if (isOpen) api.LMSFinish("");
    isOpen = false;
  });
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload());

  return class {
    constructor(connection) {
      this.connection = connection;
    }

    recall() {
      const told = { suspend: get("cmi.suspend_data"), name: get("cmi.core.student_name") };
      this.connection.send("platform", { ...told, hasLink: Boolean(location.hash) });
    }

    set(text) {
      const { score, status, suspend } = JSON.parse(text || "{}");
      if (!(status && isOpen)) return;
      set("cmi.suspend_data", suspend);
      set("cmi.core.score.min", "0");
      set("cmi.core.score.max", "100");
      const hasScored = set("cmi.core.score.raw", String(score));
      const hasEnded = !wasFinished && set("cmi.core.lesson_status", status);
      if (hasScored || hasEnded) commit();
      else timer ||= setTimeout(commit, COMMIT_PAUSE);
    }
  };
}
