// Keeps one whole build in a cache. `tools/seal-site` fills in the build's name and its files.

const BUILD = '__BUILD__';
/** @type {Record<string, string>} The SHA-256 of each file. */
const FILES = { /* __FILES__ */ };

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
// Other apps on this origin, and copies of this one under other paths, have their own caches.
const OWN = `eqr ${scope} `;
const CACHE = `${OWN}build ${BUILD}`;
const INBOX = `${OWN}inbox`;

/**
 * Only if it is the very file that was built.
 * @param {string} name
 * @param {RequestCache} cache
 */
async function download(name, cache) {
  const response = await fetch(name, { cache });
  const body = await response.arrayBuffer();
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', body));
  if (Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('') !== FILES[name]) {
    throw new Error(`${name} is not the file that build ${BUILD} has`);
  }
  // A new response, since a browser refuses to open a page from one that was redirected.
  const headers = new Headers(response.headers);
  ['content-encoding', 'content-length', 'vary'].forEach((header) => headers.delete(header));
  return new Response(body, { headers });
}

/**
 * On a first visit, what the page has just loaded is still in the HTTP cache. Later, an older build is.
 * @param {string} name
 */
function fetchBuilt(name) {
  const afresh = () => download(name, 'reload');
  return worker.registration.active ? afresh() : download(name, 'default').catch(afresh);
}

/** Fetches whatever the cache lacks. Nothing is stored unless all of it arrives. */
async function fill() {
  const isCached = (/** @type {string} */ name) => caches.match(name, { cacheName: CACHE });
  const names = Object.keys(FILES);
  const cached = await Promise.all(names.map(isCached));
  const missing = names.filter((_, at) => !cached[at]);
  const responses = await Promise.all(missing.map(fetchBuilt));
  const cache = await caches.open(CACHE);
  await Promise.all(missing.map((name, at) => cache.put(name, responses[at])));
}

async function dropOlderBuilds() {
  const older = (await caches.keys()).filter((name) => name.startsWith(`${OWN}build `) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
}

/**
 * Keeps the images or the link that another app shared until the page asks for them.
 * @param {Request} request
 */
async function receiveShare(request) {
  await (await caches.open(INBOX)).put('shared', new Response(await request.formData()));
  return Response.redirect(`${scope}#/shared`, 303);
}

async function handOverShare() {
  const shared = await caches.match('shared', { cacheName: INBOX });
  const form = shared ? await shared.formData() : new FormData();
  await caches.delete(INBOX);
  return new Response(form);
}

worker.addEventListener('install', (event) => event.waitUntil(fill()));

worker.addEventListener('activate', (event) => event.waitUntil(dropOlderBuilds().then(() => worker.clients.claim())));

worker.addEventListener('message', (event) => {
  if (event.data === 'take over') {
    worker.skipWaiting();
    return;
  }
  // A browser or another app may have emptied the cache since it was installed.
  const answer = (/** @type {boolean} */ isReady) => event.source?.postMessage({ isReady, build: BUILD });
  event.waitUntil(fill().then(() => answer(true), () => answer(false)));
});

worker.addEventListener('fetch', (event) => {
  const { request } = event;
  const [address] = request.url.split(/[?#]/);
  const name = address.startsWith(scope) ? address.slice(scope.length) || 'index.html' : '';
  if (name === 'shared') {
    event.respondWith(request.method === 'POST' ? receiveShare(request) : handOverShare());
  } else if (Object.hasOwn(FILES, name)) {
    event.respondWith(caches.match(name, { cacheName: CACHE }).then((cached) => cached ?? fetch(request)));
  }
});
