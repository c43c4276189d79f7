// Keeps one whole build in the cache. A newer build waits until the older one's tabs have closed, since they still load
// its files.

declare const BUILD_FILES: string[];
declare const BUILD_HASH: string;

// TypeScript's types for service workers cannot be loaded beside those for the page.
interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

declare const self: {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  addEventListener(type: 'install' | 'activate' | 'fetch', listener: (event: WorkerEvent) => void): void;
};

const { scope } = self.registration;
const family = `runnel ${scope} `;
const cacheName = family + BUILD_HASH;
const NETWORK_PATIENCE_MS = 4000;

async function keepBuild(): Promise<void> {
  const cache = await caches.open(cacheName);
  // Only the assets have their hash in their name. The browser's copy of any other file may be of an older build.
  await cache.addAll(
    BUILD_FILES.map((file) => new Request(file, { cache: file.startsWith('assets/') ? 'default' : 'no-cache' })),
  );
}

async function dropOlderBuilds(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(family) && name !== cacheName);
  await Promise.all(older.map((name) => caches.delete(name)));
  await self.clients.claim();
}

const kept = (request: RequestInfo): Promise<Response | undefined> =>
  caches.match(request, { cacheName, ignoreVary: true });

/** The page comes from the network when it can, so that a reload brings the newest build. */
async function page(request: Request): Promise<Response> {
  const fetched = fetch(request);
  const tooSlow = new Promise<null>((resolve) => setTimeout(resolve, NETWORK_PATIENCE_MS, null));
  const fresh = await Promise.race([fetched, tooSlow]).catch(() => null);
  return fresh && fresh.status < 500 ? fresh : ((await kept(scope)) ?? fetched);
}

self.addEventListener('install', (event) => event.waitUntil(keepBuild()));
self.addEventListener('activate', (event) => event.waitUntil(dropOlderBuilds()));
self.addEventListener('fetch', (event) => {
  const { request } = event;
  const [address] = request.url.split(/[?#]/);
  if (address === scope || address === `${scope}index.html`) event.respondWith(page(request));
  else if (request.method === 'GET') event.respondWith(kept(request).then((response) => response ?? fetch(request)));
});

export {};
