// Keeps one build in a cache: first the reader, then Create, and the importers once they are used.
// `tools/seal-site` fills in the build's name and its files. No file is kept or served unless it is that build's.

const BUILD = '__BUILD__';
/** @type {Record<string, string>} The SHA-256 of each file. */
const FILES = { /* __FILES__ */ };

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
// Other apps on this origin, and copies of this one under other paths, have their own caches.
const OWN = `eqr ${scope} `;
const CACHE = `${OWN}build ${BUILD}`;
const INBOX = `${OWN}inbox`;

/** @param {string} name */
function stageOf(name) {
  const language = /^languages\/(\w+)/.exec(name)?.[1];
  if (/^eqr-(import-worker|start)/.test(name)) return 'on use';
  if (language) return navigator.languages.some((tag) => tag.split('-')[0] === language) ? 'reader' : 'rest';
  return /^eqr-studio|^(studio|steps|poster)\.css|^icons\/.*\.png/.test(name) ? 'rest' : 'reader';
}

/** @param {string} stage */
const filesOf = (stage) => Object.keys(FILES).filter((name) => stageOf(name) === stage);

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

/** @type {Map<string, Promise<Response>>} */
const underWay = new Map();

/**
 * Each file is stored as it arrives, so a download that breaks off goes on from there.
 * @param {string} name
 */
async function downloadAndKeep(name) {
  // What the page has just loaded is still in the HTTP cache. So may an older build be.
  const response = await download(name, 'default').catch(() => download(name, 'reload'));
  await (await caches.open(CACHE)).put(name, response.clone());
  return response;
}

/** @param {string} name */
async function kept(name) {
  const cached = await caches.match(name, { cacheName: CACHE });
  if (cached) return cached;
  const coming = underWay.get(name) ?? downloadAndKeep(name).finally(() => underWay.delete(name));
  underWay.set(name, coming);
  return (await coming).clone();
}

/** @param {string[]} names */
async function keepAll(names) {
  const results = await Promise.allSettled(names.map(kept));
  return results.every(({ status }) => status === 'fulfilled');
}

const olderBuilds = async () => (await caches.keys()).filter((name) => name.startsWith(`${OWN}build `) && name !== CACHE);

/** An update brings all that worked offline before it. */
async function install() {
  const names = filesOf('reader');
  if (worker.registration.active) {
    names.push(...filesOf('rest'));
    for (const name of filesOf('on use')) if (await caches.match(name)) names.push(name);
  }
  if (!(await keepAll(names))) throw new Error(`build ${BUILD} has not arrived whole`);
}

async function activate() {
  await Promise.all((await olderBuilds()).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * Fetches whatever the cache lacks, since a browser or another app may have emptied it.
 * @param {(offline: string) => void} tell
 */
async function check(tell) {
  if (!(await keepAll(filesOf('reader')))) return tell('none');
  const rest = await Promise.all(filesOf('rest').map((name) => caches.match(name, { cacheName: CACHE })));
  if (rest.includes(undefined)) tell('reader');
  if (await keepAll(filesOf('rest'))) tell('all');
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

/**
 * If the host has moved on to another build, only a page may come from it: its loader then updates this worker.
 * @param {string} name
 * @param {Request} request
 */
function serve(name, request) {
  return kept(name).catch(() => (request.mode === 'navigate' ? fetch(request) : Response.error()));
}

worker.addEventListener('install', (event) => event.waitUntil(install()));

worker.addEventListener('activate', (event) => event.waitUntil(activate()));

worker.addEventListener('message', (event) => {
  if (event.data === 'take over') worker.skipWaiting();
  else event.waitUntil(check((offline) => event.source?.postMessage({ offline, isReady: offline === 'all', build: BUILD })));
});

worker.addEventListener('fetch', (event) => {
  const { request } = event;
  const [address] = request.url.split(/[?#]/);
  const name = address.startsWith(scope) ? address.slice(scope.length) || 'index.html' : '';
  if (name === 'shared') {
    event.respondWith(request.method === 'POST' ? receiveShare(request) : handOverShare());
  } else if (Object.hasOwn(FILES, name)) {
    event.respondWith(serve(name, request));
  }
});
