// Loads Pyodide and korient, and passes messages between the page and its visit.

let started;
/** Actions that come while Python starts wait for this, and so stay in order. */
const visit = new Promise((resolve) => {
  started = resolve;
});
const rasterising = new Map();
let images = 0;

const fail = (error) => postMessage({ failed: error?.message ?? String(error) });
// Where Python runs out of stack or memory in a task of its own, no call of ours is there to fail.
addEventListener("error", ({ error }) => fail(error));
addEventListener("unhandledrejection", ({ reason }) => fail(reason));

function announce(receive) {
  postMessage({ running: true });
  const lock = `korient ${Math.random()}`;
  navigator.locks?.request(lock, () => new Promise(() => postMessage({ lock }))).catch(() => {});
  started(receive);
}

addEventListener("message", ({ data }) => {
  if ("boot" in data) boot(data.boot, data.base).then(announce, fail);
  if ("action" in data) visit.then((receive) => receive(data.action)).catch(fail);
  if ("png" in data) {
    rasterising.get(data.id)(data.png ?? new Uint8Array());
    rasterising.delete(data.id);
  }
});

async function boot({ runtime, lock, sizes, wasm, stdlib, libraries, app }, base) {
  const address = (path) => new URL(path, base).href;
  const files = download(sizes, address);
  const load = (name) => import(address(runtime + name)).catch(() => Promise.reject(missing(runtime + name)));
  const code = Promise.all(["pyodide.js", "pyodide.asm.js"].map(load));
  // Pyodide has no other way to be handed these two.
  const prefetched = { "pyodide.asm.wasm": files[wasm], "python_stdlib.zip": files[stdlib] };
  const headers = { "Content-Type": "application/wasm" };
  globalThis.fetch = async (url) => new Response(await prefetched[String(url).split("/").pop()], { headers });

  const [[{ loadPyodide }, { default: createPyodideModule }]] = await Promise.all([code, ...Object.values(files)]);
  const pyodide = await new Promise((resolve, reject) => {
    // It only warns if the browser cannot compile it.
    const instantiate = WebAssembly.instantiateStreaming;
    WebAssembly.instantiateStreaming = (...all) =>
      instantiate(...all).catch((error) => {
        reject(new Error(`This browser's WebAssembly cannot run Python: ${error.message}`));
        throw error;
      });
    const options = { indexURL: address(runtime), lockFileContents: lock, createPyodideModule };
    loadPyodide(options).then(resolve, reject);
  });
  pyodide.FS.writeFile("/libraries.zip", await files[libraries]);
  pyodide.unpackArchive(await files[app], "zip", { extractDir: "/app" });
  pyodide.runPython("import sys; sys.path[:0] = '/app', '/libraries.zip'");
  const { open_visit } = pyodide.pyimport("korient.hosts.site.browser_host");
  return open_visit("/app/presets", (frame) => postMessage({ frame }), rasterise);
}

/** A promise of the unpacked bytes of each file, with progress told to the page. */
function download(sizes, address) {
  const total = Object.values(sizes).reduce((sum, size) => sum + size);
  let loaded = 0;
  function transform(part, stream) {
    loaded += part.length;
    postMessage({ loaded: loaded / total });
    stream.enqueue(part);
  }
  async function bytesOf(path) {
    try {
      const watched = (await fetch(address(path))).body.pipeThrough(new TransformStream({ transform }));
      return new Uint8Array(await new Response(watched.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer());
    } catch {
      throw missing(path);
    }
  }
  return Object.fromEntries(Object.keys(sizes).map((path) => [path, bytesOf(path)]));
}

function missing(path) {
  return new Error(`${path} did not load. Reload, or check that the whole folder was uploaded.`);
}

/** Only the page can draw SVG. */
function rasterise(svg, scale) {
  return new Promise((resolve) => {
    rasterising.set(++images, resolve);
    postMessage({ rasterise: { svg, scale }, id: images });
  });
}
