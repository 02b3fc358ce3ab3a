// Runs before all else, in syntax that an old browser still reads: starts Python, shows how far it
// has come, keeps the keys that are pressed meanwhile, and says why if the page cannot run.

window.korientStart = (() => {
  const site = JSON.parse(document.getElementById("site").textContent);
  const box = document.getElementById("loading");
  const words = box.appendChild(document.createElement("div"));
  const bar = box.appendChild(document.createElement("progress"));
  const start = { site, keys: [], failed: false, running: false };

  start.fail = (reason) => {
    if (start.failed || start.running) return;
    start.failed = true;
    bar.remove();
    words.setAttribute("role", "alert");
    words.textContent = `korient cannot start. ${reason}`;
  };
  start.missing = (url) => start.fail(`${url} did not load. Reload, or check that the whole folder was uploaded.`);
  start.show = (share) => {
    if (start.failed) return;
    const doing = share < 1 ? "Loading Python" : "Starting Python";
    words.textContent = `${doing}${location.hash ? " to open your link" : ""}…`;
    bar.setAttribute("aria-label", doing);
    if (share < 1) bar.value = share;
    else bar.removeAttribute("value");
  };
  start.done = () => box.remove();
  /** Stays until it is dismissed, whatever the page shows. */
  start.warn = (text) => {
    const notices = document.getElementById("notices");
    if (Array.from(notices.children).some((each) => each.firstChild.data === text)) return null;
    const notice = notices.appendChild(document.createElement("p"));
    const close = Object.assign(document.createElement("button"), { textContent: "Dismiss" });
    close.onclick = () => notice.remove();
    notice.append(text, " ", close);
    return notice;
  };

  const advice = "A current Chrome, Edge, Firefox or Safari will do.";
  if (location.protocol === "file:") {
    start.fail(
      "Browsers do not run it from a file. Put the folder on a web server, or run “python -m http.server” in it.",
    );
  } else if (typeof WebAssembly !== "object") {
    start.fail(`This browser has no WebAssembly, or it is turned off. ${advice}`);
  } else if (typeof Worker !== "function") {
    start.fail(`This browser has no Web Workers. ${advice}`);
  } else if (!Array.prototype.with || !window.DecompressionStream || !window.CSS.supports("selector(:has(a))")) {
    start.fail(`This browser is too old. ${advice}`);
  } else {
    start.show(0);
    start.keep = (event) => start.keys.push(event);
    document.addEventListener("keydown", start.keep);
    start.worker = new Worker(site.worker, { type: "module" });
    start.worker.addEventListener("error", () => start.missing(site.worker));
    start.worker.addEventListener("message", ({ data }) => {
      if ("loaded" in data) start.show(data.loaded);
      if ("running" in data) start.running = true;
      if ("failed" in data) start.fail(data.failed);
    });
    start.worker.postMessage({ boot: site.boot, base: location.href });
  }
  return start;
})();
