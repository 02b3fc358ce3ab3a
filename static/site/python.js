// The page's end of the Web Worker in which Python runs.

export class Python {
  onFrame = () => {};
  onStopped = () => {};
  #rest = null;

  constructor(start, { worker: source, lock }) {
    Object.assign(this, { start, lock });
    // A frame with no origin of its own may not start a module from a blob.
    const url =
      window.origin === "null"
        ? `data:text/javascript,${encodeURIComponent(source)}`
        : URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    const worker = new Worker(url, { type: "module" });
    const services = { rasterise, rest: () => this.fetchRest() };
    this.worker = worker;
    this.running = new Promise((resolve, reject) => {
      const stop = (reason) => {
        worker.terminate();
        reject(new Error(reason));
        this.onStopped();
      };
      worker.addEventListener("error", ({ message }) => stop(message ?? "This page may not start a Web Worker."));
      worker.addEventListener("message", async ({ data }) => {
        if ("running" in data) resolve();
        if ("frame" in data) this.onFrame(JSON.parse(data.frame));
        if ("failed" in data) stop(data.failed);
        // The worker holds this lock for as long as it lives, however it ends.
        if ("lock" in data) navigator.locks.request(data.lock, stop);
        if ("service" in data) worker.postMessage({ id: data.id, bytes: await services[data.service](...data.given) });
      });
    });
    this.running.catch(({ message }) => start.tell({ fault: message }));
  }

  send(message) {
    this.worker.postMessage({ action: JSON.stringify(message) });
  }

  /** Python starts while the app is still on its way. */
  fetchRuntime() {
    return this.#pass("runtime", ["pyodide.asm.wasm", "python_stdlib.zip", "pyodide.mjs", "pyodide.asm.mjs"]);
  }

  fetchApp() {
    return this.#pass("app", ["libraries.zip", "app.zip"]);
  }

  /** Null if it failed, and then the next call tries again. */
  fetchRest() {
    this.#rest ??= this.start.downloads.get("rest.zip", false).catch(() => {
      this.#rest = null;
      return null;
    });
    return this.#rest;
  }

  async #pass(part, names) {
    const files = await Promise.all(names.map((name) => this.start.downloads.get(name)));
    this.worker.postMessage({ [part]: files, lock: this.lock }, files);
  }
}

/** The bytes of a PNG, or null if the browser cannot draw one of that size. */
async function rasterise(svg, scale) {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  try {
    await image.decode();
    const canvas = new OffscreenCanvas(Math.round(image.width * scale), Math.round(image.height * scale));
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    return await (await canvas.convertToBlob()).arrayBuffer();
  } catch {
    return null;
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
