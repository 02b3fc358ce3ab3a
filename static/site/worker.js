// Starts Pyodide and korient from the bytes that the page sends, and then runs the visit.

const answers = new Map();
let asked = 0;
let runtime;
let receive;

const fail = (error) => postMessage({ failed: error?.message ?? String(error) });
// Where Python runs out of stack or memory in a task of its own, no call of ours is there to fail.
addEventListener("error", ({ error }) => fail(error));
addEventListener("unhandledrejection", ({ reason }) => fail(reason));

addEventListener("message", ({ data }) => {
  if ("runtime" in data) runtime = boot(data.lock, ...data.runtime);
  if ("app" in data) runtime.then((pyodide) => openVisit(pyodide, ...data.app));
  if ("action" in data) receive(data.action);
  if ("bytes" in data) {
    answers.get(data.id)(new Uint8Array(data.bytes ?? 0));
    answers.delete(data.id);
  }
});

async function boot(lock, wasm, stdlib, ...scripts) {
  const load = (script) => import(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
  const [{ loadPyodide }, { default: createPyodideModule }] = await Promise.all(scripts.map(load));
  // Pyodide has no other way to be handed these two. So it fetches nothing, whatever its address.
  const files = { "pyodide.asm.wasm": wasm, "python_stdlib.zip": stdlib };
  const headers = { "Content-Type": "application/wasm" };
  globalThis.fetch = async (url) => new Response(files[String(url).split("/").pop()], { headers });
  // It only warns if the browser cannot compile it.
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = (...all) =>
    instantiate(...all).catch((error) => fail(`This browser's WebAssembly cannot run Python: ${error.message}`));
  return loadPyodide({ indexURL: "https://korient.invalid/", lockFileContents: lock, createPyodideModule });
}

async function openVisit(pyodide, libraries, app) {
  pyodide.FS.writeFile("/libraries.zip", new Uint8Array(libraries));
  pyodide.unpackArchive(app, "zip", { extractDir: "/app" });
  pyodide.runPython("import sys; sys.path[:0] = '/app', '/libraries.zip'");
  const { open_visit } = pyodide.pyimport("korient.hosts.site.browser_host");
  receive = await open_visit("/app/presets", (frame) => postMessage({ frame }), ask);
  postMessage({ running: true });
  const lock = `korient ${Math.random()}`;
  navigator.locks?.request(lock, () => new Promise(() => postMessage({ lock }))).catch(() => {});
}

/** For what only the page can do. */
function ask(service, ...given) {
  return new Promise((resolve) => {
    answers.set(++asked, resolve);
    postMessage({ service, given, id: asked });
  });
}
