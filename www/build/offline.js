// The service worker. The build puts `self.release = { name, files, desk }` in front of it.
//
// Every asset's name holds a hash of its content, so a page can only ever get the files of its own
// release. The page itself comes from the network when there is one, which brings in a new release.

const PREFIX = `ringroute ${self.registration.scope} `;
const CACHE = PREFIX + self.release.name;
const PATIENCE_MS = 3000;

/**
 * Stores the release. As `offline.js?course` it leaves out the modules of the desk, which a student has no use for.
 * @returns {Promise<void>}
 */
async function store() {
  const cache = await caches.open(CACHE);
  const { files, desk } = self.release;
  const wanted =
    self.location.search === "?course" ? files.filter((file) => !desk.includes(file)) : files;
  await cache.addAll([new Request("./", { cache: "reload" }), ...wanted]);
}

/** Keeps the release before this one, whose open tabs may still load a part on demand. */
async function sweep() {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

/** @param {Request} request */
async function page(request) {
  const stored = await caches.match("./", { cacheName: CACHE, ignoreVary: true });
  const fresh = fetch(request, { cache: "no-cache" });
  if (!stored) return fresh;
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, stored));
  return Promise.race([
    fresh.then((response) => (response.status < 500 ? response : stored)).catch(() => stored),
    late,
  ]);
}

/** @param {Request} request */
async function asset(request) {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

self.addEventListener("install", (event) =>
  event.waitUntil(store().then(() => self.skipWaiting())),
);
self.addEventListener("activate", (event) => event.waitUntil(sweep()));
self.addEventListener("fetch", (event) => {
  const path = event.request.url.slice(self.registration.scope.length).split(/[?#]/)[0];
  if (path === "" || path === "index.html") event.respondWith(page(event.request));
  else if (path.startsWith("assets/")) event.respondWith(asset(event.request));
});
