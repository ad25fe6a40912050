// Keeps the site for use offline. Pages are asked of the network first, so a new release shows at the next visit;
// every other file that they name has its content's hash in its address, and so is good for ever.

/** Written in by the build. */
declare const RELEASE: { id: string; pages: string[]; assets: string[] };
declare const self: ServiceWorkerGlobalScope;

/** On a network that neither answers nor fails, the kept copy is used after this long. */
const PATIENCE_MS = 4_000;

const { scope } = self.registration;
// Other sites in other folders of the same host share its caches.
const PREFIX = `ispl-playground ${scope} `;
const CACHE = PREFIX + RELEASE.id;

async function install(): Promise<void> {
  const pages = RELEASE.pages.map((page) => new Request(page, { cache: "no-cache" }));
  await (await caches.open(CACHE)).addAll([...pages, ...RELEASE.assets]);
  await self.skipWaiting();
}

async function activate(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  // The last release stays, since a tab that has just opened on it may not have all its files yet.
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function freshOrKept(request: Request, page: string): Promise<Response> {
  const fresh = fetch(request.url, { cache: "no-cache", redirect: request.redirect });
  const late = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  const response = await Promise.race([fresh.catch(() => undefined), late]);
  if (response && response.status < 500) return response;
  const kept = await caches.match(page, { cacheName: CACHE, ignoreVary: true });
  // Copied, since a browser will not navigate to a response that a host once redirected.
  return kept ? new Response(kept.body, kept) : fresh;
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  const path = request.url.slice(scope.length).replace(/[?#].*/, "") || "index.html";
  if (RELEASE.pages.includes(path)) event.respondWith(freshOrKept(request, path));
  else if (path === "playground.js" || path.startsWith("assets/")) {
    event.respondWith(caches.match(request, { ignoreVary: true }).then((kept) => kept ?? fetch(request)));
  }
});

export {};
