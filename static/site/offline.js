// Lets the site open with no network. Its files are in the cache by now, and this adds the page.

const SERVICE_WORKER = "korient-offline.js";
const MANIFEST = "korient.webmanifest";
const ICON = "icons/icon-192.png";

/**
 * The cached page changes only when all that it needs is there, and the files of other builds go
 * only then. So whatever opens is one whole build. Says whether it worked.
 */
export async function keepForOffline({ site, needed, downloads, latest }) {
  try {
    const cache = await downloads.cache;
    const link = (rel, href) => document.head.append(Object.assign(document.createElement("link"), { rel, href }));
    if (window === window.top) {
      link("manifest", MANIFEST);
      link("apple-touch-icon", ICON);
    }
    const registering = navigator.serviceWorker.register(SERVICE_WORKER).catch(() => null);
    const { text, isSame } = await latest();
    const urlOf = (path) => new URL(path, location.href).href;
    const kept = new Set((await cache.keys()).map(({ url }) => url));
    const isWhole = needed.every((file) => kept.has(urlOf(site.files[file][0])));
    if (!(isSame && isWhole && (await registering))) return false;
    await cache.put("./", new Response(text, { headers: { "Content-Type": "text/html; charset=utf-8" } }));
    const ours = ["./", MANIFEST, ICON, ...Object.values(site.files).map(([path]) => path)].map(urlOf);
    await Promise.all([...kept].filter((url) => !ours.includes(url)).map((url) => cache.delete(url)));
    await cache.addAll([MANIFEST, ICON]);
    await navigator.serviceWorker.ready;
    return true;
  } catch {
    return false; // No network, no room, or a browser or frame that allows none of this.
  }
}
