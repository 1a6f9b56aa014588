import assert from 'node:assert/strict';
import { readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test as plainTest } from 'node:test';
import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { appTests, hold, onEveryPage, launchOptions, poll } from './support/app.js';
import { guideExample, laundry, linksOf } from './support/codes.js';
import { DIST, Site, anotherBuild, scratch } from './support/site.js';

const test = appTests();
const filesOfSite = () => readdirSync(DIST, { recursive: true }).filter((name) => statSync(join(DIST, name)).isFile());
const isNewBuild = (app) => app.page.evaluate(() => getComputedStyle(document.documentElement).getPropertyValue('--build') === 'new');
const cacheNames = (app) => app.page.evaluate(() => caches.keys());

const gzipped = (name) => gzipSync(readFileSync(join(DIST, name))).length;
const sizeOf = (names) => [...new Set(names)].filter((name) => filesOfSite().includes(name)).reduce((sum, name) => sum + gzipped(name), 0);
const trail = () => new URL(linksOf(guideExample('trail.qrtree'))[0]).hash;

test('at most 480 KB arrive before the first question of a link', { path: trail(), before: (app) => hold(app, 'eqr-app_bg.wasm') }, async (app) => {
  await app.sees('Someone is hurt');
  await poll(() => app.release);
  const size = sizeOf(app.site.requests.slice(0, app.site.requests.findIndex((name) => /^eqr-app|^pictograms/.test(name))));
  console.log(`before the first question: ${size} bytes`);
  assert.ok(size <= 480_000 && gzipped('pictograms.svg') <= 60_000, `${size}`);
  app.release();
});

test('at most 1,100 KB arrive before posters open offline, and Create follows', { before: (app) => hold(app, 'eqr-studio_bg.wasm') }, async (app) => {
  await app.sees('Posters open offline');
  await poll(() => app.release);
  const size = sizeOf(app.site.requests.slice(0, app.site.requests.findIndex((name) => /studio|steps\.css|poster\.css|languages|maskable-512/.test(name))));
  console.log(`before posters open offline: ${size} bytes`);
  assert.ok(size <= 1_100_000, `${size}`);
  app.release();
  await app.sees('Ready offline');
  const cached = await app.page.evaluate(async () => (await (await caches.open((await caches.keys())[0])).keys()).map(({ url }) => url));
  const needed = filesOfSite().filter((name) => !/^service-worker|screenshot-|^eqr-(start|import)/.test(name));
  assert.deepEqual(cached.sort(), needed.map((name) => app.site.url + name).sort());
});

for (const [name, claim] of [['guide-model.bin', 'Needs a connection'], ['eqr-scan-worker_bg.wasm', 'Needs a connection'], ['pictograms.svg', 'Needs a connection'], ['eqr-studio_bg.wasm', 'Posters open offline']]) {
  const cut = (app) => (app.site.faults[name] = (response, body) => response.write(body.subarray(0, 3000), () => response.destroy()));
  test(`a first visit that is cut at ${name} claims no more than works, and goes on from there`, { before: cut }, async (app) => {
    await app.sees(claim);
    if (claim === 'Posters open offline') {
      await app.site.stop();
      await app.reopen(trail());
      await app.tap('Someone is hurt', 'Close');
      await app.scan(laundry());
      await app.sees('What is wrong');
      await app.tap('Close');
      await app.sees(claim);
      await app.site.start();
    }
    await (await app.context.newCDPSession(app.page)).send('Network.clearBrowserCache');
    Object.assign(app.site, { faults: {}, requests: [] });
    await app.setHidden(false);
    await app.sees('Ready offline');
    assert.ok(app.site.requests.includes(name) && !app.site.requests.includes('eqr-app_bg.wasm'), `${app.site.requests}`);
  });
}

test('a file that is first used after the host has moved on is never mixed in', async (app) => {
  await app.sees('Ready offline');
  app.site.faults['eqr-import-worker.js'] = (response, body) => response.end(`${body};`);
  assert.equal(await app.page.evaluate(() => fetch('eqr-import-worker.js').then(() => 'served', () => 'refused')), 'refused');
});

const brokenFiles = {
  missing: (response) => response.writeHead(404).end(),
  'cut short': (response, body) => response.end(body.subarray(0, 5000)),
  'swapped for HTML': (response) => response.setHeader('content-type', 'text/html').end('<h1>Sign in to the Wi-Fi</h1>'),
};
for (const [fault, answer] of Object.entries(brokenFiles)) {
  test(`an update with a file ${fault} leaves the old build working offline`, async (app) => {
    await app.sees('Ready offline');
    const before = await cacheNames(app);
    await (await app.context.newCDPSession(app.page)).send('Network.clearBrowserCache');
    Object.assign(app.site, { folder: anotherBuild(), faults: { 'eqr-scan-worker_bg.wasm': answer }, requests: [] });
    await app.setHidden(false);
    await poll(() => app.site.requests.includes('eqr-scan-worker_bg.wasm'));
    await app.until(async () => !(await navigator.serviceWorker.ready).installing);
    assert.equal(await app.button('Update').count(), 0);
    await app.goOffline();
    assert.deepEqual([await isNewBuild(app), (await cacheNames(app))[0]], [false, before[0]]);
    await app.scan(laundry());
    await app.sees('What is wrong');
  });
}

test('an update that arrives mid-run waits, loses no answer, and removes only its own caches', async (app) => {
  const version = async () => {
    await app.tap('Settings');
    const text = await app.page.getByText(/eQR, version/).textContent();
    await app.tap('Close');
    return text;
  };
  await app.sees('Ready offline');
  const [oldVersion, [oldCache]] = [await version(), await cacheNames(app)];
  const siblings = ['another app', oldCache.replace('/path/', '/path/beta/')];
  await app.page.evaluate((names) => Promise.all(names.map((name) => caches.open(name))), siblings);
  await app.tap('Washing machine', 'It does not spin');
  app.site.folder = anotherBuild();
  await app.setHidden(false);
  await app.until(async () => Boolean((await navigator.serviceWorker.ready).waiting));
  assert.equal(await app.button('Update').count(), 0);
  await app.tap('Close');
  await Promise.all([app.page.waitForEvent('load'), app.tap('Update')]);
  await app.goOffline();
  assert.ok(await isNewBuild(app));
  assert.notEqual(await version(), oldVersion);
  const names = await cacheNames(app);
  assert.ok(names.length === 3 && !names.includes(oldCache) && siblings.every((name) => names.includes(name)));
  await app.page.getByRole('button', { name: /Continue where you left off/ }).click();
  await app.type('9');
  await app.sees('It is overloaded');
});

const redirectsIndex = (app) => {
  app.site.faults['index.html'] = (response, body, path) => (path.endsWith('/') ? response.end(body) : response.writeHead(308, { location: './' }).end());
};
test('a host that redirects index.html, and a query string, still open offline', { before: redirectsIndex }, async (app) => {
  await app.goOffline();
  for (const suffix of ['?utm_source=poster', 'index.html']) {
    await app.reopen(suffix);
    await app.button('Scan').waitFor();
  }
});

test('a cache that was emptied is filled again', async (app) => {
  await app.sees('Ready offline');
  await app.page.evaluate(async () => caches.delete((await caches.keys())[0]));
  await app.reopen();
  await app.goOffline();
  await app.button('Scan').waitFor();
});

const onIos = onEveryPage(() => {
  Object.defineProperties(navigator, { standalone: { value: false }, maxTouchPoints: { value: 5 } });
  navigator.storage.persist = async () => (window.askedToPersist = true);
});
test('iOS gets install steps, and saving asks for persistent storage', onIos, async (app) => {
  await app.sees(/Add to Home Screen.*open it once online/);
  await app.sees('deletes eQR after seven days');
  await app.tap('Washing machine');
  await app.until(() => window.askedToPersist);
});

const installedOnIos = onEveryPage(() => Object.defineProperties(navigator, { standalone: { value: true }, maxTouchPoints: { value: 5 } }));
test('an app that iOS has installed does not offer to be kept', installedOnIos, async (app) => {
  await app.reopen(new URL(linksOf({ 'a.qrtree': 'choose "Lit?"\nif "Yes": print "Good."' })[0]).hash);
  await app.sees('Lit?');
  await app.until(() => navigator.serviceWorker.controller);
  await app.tap('Yes');
  await app.sees('Good.');
  assert.equal(await app.page.getByText('Keep this for when there is no signal').count(), 0);
});

test('a tab of the old build follows an update before it uses a worker of the new one', async (app) => {
  await app.sees('Ready offline');
  const other = await app.anotherTab();
  await other.tap('Washing machine');
  app.site.folder = anotherBuild();
  await app.setHidden(false);
  await Promise.all([app.page.waitForEvent('load'), app.tap('Update')]);
  assert.equal(await isNewBuild(other), false);
  await other.tap('Close');
  await Promise.all([other.page.waitForEvent('load'), other.tap('Scan')]);
  await other.until(() => getComputedStyle(document.documentElement).getPropertyValue('--build') === 'new');
});

test('the install button uses the browser\'s offer', async (app) => {
  await app.page.evaluate(() => dispatchEvent(Object.assign(new Event('beforeinstallprompt'), { prompt: () => (window.prompted = true) })));
  await app.tap('Install');
  await app.until(() => window.prompted);
});

plainTest('Chromium finds no manifest or installability error', async () => {
  // Not an incognito profile, which can install nothing.
  const [site, context] = [await new Site().start(), await chromium.launchPersistentContext(scratch(), launchOptions())];
  try {
    const [page] = context.pages();
    await page.goto(site.url);
    await page.getByText('Ready offline').waitFor();
    const devtools = await context.newCDPSession(page);
    const { errors, data } = await devtools.send('Page.getAppManifest');
    assert.deepEqual([errors, (await devtools.send('Page.getInstallabilityErrors')).installabilityErrors], [[], []]);
    const { icons, screenshots } = JSON.parse(data);
    for (const { src, sizes } of [...icons, ...screenshots]) {
      const png = readFileSync(join(DIST, src));
      assert.equal(`${png.readUInt32BE(16)}x${png.readUInt32BE(20)}`, sizes);
    }
  } finally {
    await context.close();
    await site.stop();
  }
});

test('the policy blocks inline scripts, and the suite would notice', async (app) => {
  await app.page.evaluate(() => document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' })));
  await poll(() => app.offences.length > 0);
  assert.equal(await app.page.evaluate(() => window.ran), undefined);
  app.offences.length = 0;
});

const stalledWasm = (app) => (app.site.faults['eqr-app_bg.wasm'] = (response) => (app.fail = () => response.writeHead(500).end()));
test('the shell paints before the wasm arrives, and says so if it never does', { serviceWorkers: 'block', before: stalledWasm }, async (app) => {
  await app.page.getByRole('heading', { name: 'eQR' }).waitFor();
  await poll(() => app.fail);
  app.fail();
  await app.sees('eQR could not load');
});

test('a browser without SIMD is told why', onEveryPage(() => (WebAssembly.validate = () => false)), (app) =>
  app.sees('needs WebAssembly with SIMD'),
);
