// Gives the cached page when the network does not. All else the page takes from the cache itself.

const PATIENCE = 4000;
const { scope } = self.registration;

self.addEventListener("install", () => self.skipWaiting());

self.addEventListener("fetch", (event) => {
  const { url, mode, destination } = event.request;
  const path = url.split(/[?#]/)[0];
  // Another course may lie in a folder of this one.
  const isOurPage = mode === "navigate" && [scope, `${scope}index.html`].includes(path);
  if (isOurPage) event.respondWith(fresh(path, scope));
  else if (destination === "manifest" || path.startsWith(`${scope}icons/`)) event.respondWith(fresh(path, path));
});

async function fresh(path, key) {
  const fetching = fetch(path, { cache: "no-cache", redirect: "manual" });
  const kept = await caches.match(key, { cacheName: `korient ${scope}` });
  if (!kept) return fetching;
  const patience = new Promise((resolve) => setTimeout(resolve, PATIENCE));
  const response = await Promise.race([fetching, patience]).catch(() => null);
  return response && response.status < 500 ? response : kept;
}
