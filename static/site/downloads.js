// Fetches and unpacks the site's files, keeps them where the browser allows, and notices a stall.

window.korientDownloads = (files, onChange) => {
  const STALL_MILLISECONDS = 10000;
  const name = `korient ${new URL(".", location.href)}`;
  const cache = new Promise((resolve) => resolve(caches.open(name))).catch(() => null);
  const open = new Set();
  const downloads = { cache, keeps: true, loaded: {}, missing: null, stalled: false };
  let lastHeard = Date.now();

  const unpack = (blob) => new Response(blob.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  const hear = (file, bytes) => {
    [downloads.loaded[file], downloads.stalled, lastHeard] = [bytes, false, Date.now()];
    onChange();
  };

  async function fetchInto(errand, path) {
    const had = () => errand.parts.reduce((sum, part) => sum + part.length, 0);
    const headers = had() ? { Range: `bytes=${had()}-` } : {};
    const response = await fetch(path, { signal: errand.stop.signal, headers, cache: errand.mode });
    if (response.status !== 206) errand.parts = [];
    if (!response.ok) throw new Error(response.statusText);
    const reader = response.body.getReader();
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      errand.parts.push(part.value);
      hear(errand.file, had());
    }
    return new Blob(errand.parts.splice(0));
  }

  async function attempt(errand) {
    const [path, size] = files[errand.file];
    const store = await cache;
    let bytes = await Promise.resolve(store)
      .then(async () => unpack(await (await store.match(path)).blob()))
      .catch(() => null);
    if (!bytes) {
      // Only what has passed gzip's own check is kept.
      const packed = await fetchInto(errand, path);
      bytes = await unpack(packed);
      if (store && downloads.keeps) await store.put(path, new Response(packed)).catch(() => {});
    }
    hear(errand.file, size);
    return bytes;
  }

  /** If the page waits for it, a failure is shown until a retry works. Any other just fails. */
  downloads.get = async (file, isAwaited = true) => {
    const errand = { file, isAwaited, parts: [], mode: "default" };
    if (!open.size) lastHeard = Date.now();
    for (open.add(errand); ; errand.mode = "reload") {
      errand.stop = new AbortController();
      try {
        const bytes = await attempt(errand);
        open.delete(errand);
        return bytes;
      } catch (error) {
        if (!isAwaited) open.delete(errand);
        if (!isAwaited) throw error;
        if (errand.stop.signal.aborted) continue;
        downloads.missing = downloads.missing || files[file][0];
        onChange();
        await new Promise((resolve) => errand.stop.signal.addEventListener("abort", resolve));
      }
    }
  };

  downloads.retry = () => {
    [downloads.missing, downloads.stalled, lastHeard] = [null, false, Date.now()];
    for (const errand of open) errand.stop.abort();
    onChange();
  };
  addEventListener("online", () => (downloads.missing || downloads.stalled) && downloads.retry());
  setInterval(() => {
    if (Date.now() - lastHeard < STALL_MILLISECONDS || downloads.stalled) return;
    for (const errand of open) {
      if (errand.isAwaited) downloads.stalled = true;
      else errand.stop.abort();
    }
    if (downloads.stalled) onChange();
  }, 1000);
  return downloads;
};
