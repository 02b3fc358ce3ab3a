// Runs before all else, in syntax that an old browser still reads: fetches what is needed to read,
// shows how far Python has come, keeps the keys that are pressed meanwhile, and says what is wrong.

(() => {
  const site = JSON.parse(document.getElementById("site").textContent);
  const box = document.getElementById("loading");
  const add = (tag, more) => box.appendChild(Object.assign(document.createElement(tag), more));
  const [words, bar] = [add("div"), add("progress")];
  const retry = add("button", { textContent: "Try again", onclick: () => start.downloads.retry() });
  const dismiss = add("button", { textContent: "Dismiss", onclick: () => box.remove() });
  const needed = Object.keys(site.files).filter((file) => !/^(rest|frames)/.test(file));
  const start = { site, needed, keys: [], fault: "", canRead: false, hasPresses: false, isDone: false };
  const sum = (size) => needed.reduce((all, file) => all + (size(file) || 0), 0);
  const advice = "A current Chrome, Edge, Firefox or Safari will do.";
  let hasLookedAgain = false;

  start.tell = (news) => {
    Object.assign(start, news);
    if (start.isDone) return box.remove();
    const { missing, stalled, loaded = {} } = start.downloads || {};
    if (missing && !hasLookedAgain) lookAgain();
    const share = sum((file) => loaded[file]) / sum((file) => site.files[file][1]);
    const doing = share < 1 ? "Loading Python" : "Starting Python";
    const lost = missing && `${missing} did not load. Check the network, and that the whole folder was uploaded.`;
    const trouble = start.fault
      ? `korient cannot start. ${start.fault}`
      : lost || (stalled && "The download has stalled.");
    const why = start.hasPresses
      ? ", to do what you pressed"
      : location.hash && !start.canRead
        ? " to open your link"
        : "";
    const text = trouble || `${doing}${why}…`;
    if (trouble) words.setAttribute("role", "alert");
    else words.removeAttribute("role");
    if (words.textContent !== text) words.textContent = text;
    box.className = start.canRead && !trouble && !start.hasPresses ? "quiet" : "";
    bar.setAttribute("aria-label", doing);
    if (share < 1) bar.value = share;
    else bar.removeAttribute("value");
    if (start.fault) bar.remove();
    retry.hidden = !trouble || Boolean(start.fault);
    dismiss.hidden = !(start.fault && start.canRead);
  };

  /** This page as the host has it now, and whether it is still of this build. */
  start.latest = async () => {
    const response = await fetch(location.pathname, { cache: "no-cache" });
    const text = await response.text();
    const isSite = response.ok && text.includes('id="site"');
    return { text, isSite, isSame: isSite && needed.every((file) => text.includes(site.files[file][0])) };
  };

  /** A file may be missing because this page is an old copy, or because a frame forbids fetching. */
  function lookAgain() {
    hasLookedAgain = true;
    start.latest().then(
      ({ isSite, isSame }) => isSite && !isSame && location.reload(),
      () => {
        if (window.origin !== "null") return;
        start.tell({ fault: "The frame around it lacks allow-same-origin." });
        add("a", { textContent: "Open it in a new tab", href: location.href, target: "_blank" });
        add("input", { value: location.href, readOnly: true, title: "Its address", onfocus: (e) => e.target.select() });
      },
    );
  }

  const json = (file, isAwaited) => start.downloads.get(file, isAwaited).then((bytes) => new Response(bytes).json());
  const frames = new Map();
  /** Those of a lesson. Without them the page only has to wait for Python. */
  start.framesOf = (key) => {
    const file = Object.hasOwn(site.frames, key) && site.frames[key];
    if (!frames.has(key)) frames.set(key, file ? json(file, false).catch(() => ({})) : Promise.resolve({}));
    return frames.get(key);
  };

  /** The scripts come in one file, and name each other as korient/PATH. */
  function moduleAt(path, scripts, made) {
    if (!made[path]) {
      const source = scripts[path].replace(
        /from "korient\/(.+?)"/g,
        (_, other) => `from "${moduleAt(other, scripts, made)}"`,
      );
      made[path] = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    }
    return made[path];
  }

  if (location.protocol === "file:") {
    start.tell({
      fault:
        "Browsers do not run it from a file. Put the folder on a web server, or run “python -m http.server” in it.",
    });
  } else if (!Array.prototype.with || !window.DecompressionStream || !window.CSS.supports("selector(:has(a))")) {
    start.tell({ fault: `This browser is too old. ${advice}` });
  } else {
    start.downloads = window.korientDownloads(site.files, start.tell);
    start.keep = (event) => start.keys.push(event);
    document.addEventListener("keydown", start.keep);
    if (typeof WebAssembly !== "object")
      start.fault = `This browser has no WebAssembly, or it is turned off. ${advice}`;
    if (typeof Worker !== "function") start.fault = `This browser has no Web Workers. ${advice}`;
    start.tell();
    start.framesOf(new URLSearchParams(location.hash.slice(1)).get("lesson") || "");
    json("page.json")
      .then(async (page) => (await import(moduleAt("site_host.js", page.scripts, {}))).show(start, page))
      .catch((error) => start.tell({ fault: String(error) }));
  }
})();
