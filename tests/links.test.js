import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test as plainTest } from 'node:test';
import { appTests, hold, onEveryPage, poll } from './support/app.js';
import { build, eqr, example, examplePath, file, linksOf, linksOn, plainCode } from './support/codes.js';
import { payloadsOnPaper } from './support/pictures.js';
import { anotherBuild, scratch } from './support/site.js';
import { Studio } from './support/studio.js';

const test = appTests();
const STOVE = { 'a.qrtree': '#@title Stove\n#@date 2026-01-31\n#@note 1 Wood is in the shed.\nlabel top\nchoose "Is it lit?"\nif "No":\n  print 1\n  goto top\nelse if "Yes": warn "Never close the damper. Call +39 0123 456789, or see https://example.org/stove."' };
const fragment = (link) => link.slice(link.indexOf('#'));
const stove = (...flags) => linksOf(STOVE, ...flags).map(fragment)[0];
const startsAt = (link) => ({ path: link });

test('a first visit goes straight to the question, fetching only what it needs, and offers once to keep the app', startsAt(stove()), async (app) => {
  await app.sees('Is it lit?');
  const early = app.site.requests.slice(0, app.site.requests.concat('service-worker.js').indexOf('service-worker.js'));
  assert.deepEqual(early.filter((name) => /studio|scan-worker|languages/.test(name)), []);
  assert.equal(await app.button('Other').count(), 0);
  await app.tap('No');
  await app.sees('Wood is in the shed.');
  await app.tap('No', 'Back', 'Yes');
  assert.deepEqual(await app.page.locator('.warning a').evaluateAll((links) => links.map(({ href }) => href)), ['tel:+390123456789', 'https://example.org/stove']);
  await app.sees('Keep this for when there is no signal');
  await app.tap('Restart', 'Yes');
  await app.seesNo('Keep this for when there is no signal');
  await app.tap('Close');
  await app.sees(/Stove[^]*31 Jan 2026/);
});

const unfinishedPage = (module) => (app) => (app.site.faults[module] = (response, body) => {
  response.write(body.subarray(0, -9000));
  app.release = () => response.end(body.subarray(-9000));
});
for (const [kind, link, isNeeded] of [['guide', stove(), true], ['standard code', linksOf({ 'a.qrtree': 'print "Is it lit? Then all is well."' }, '--format', 'standard').map(fragment)[0], false]]) {
  test(`before the page has arrived, the link of a ${kind} ${isNeeded ? 'fetches' : 'spares'} the text model`, { ...startsAt(link), before: unfinishedPage(isNeeded ? 'eqr-start_bg.wasm' : 'eqr-app_bg.wasm') }, async (app) => {
    await app.until(() => document.querySelector('progress')?.value > 0.5);
    await (isNeeded ? poll(() => app.site.requests.includes('guide-model.bin')) : app.until(() => document.querySelector('progress').value > 0.98));
    assert.equal(app.site.requests.includes('guide-model.bin'), isNeeded);
    app.site.faults = {};
    app.release();
    await app.sees('Is it lit?');
  });
}

const slowModel = (app) => (app.site.faults['guide-model.bin'] = (response, body) => {
  response.write(body.subarray(0, 9000));
  app.release = () => response.end(body.subarray(9000));
});
test('on a slow connection it says that it is opening', { ...startsAt(stove('--sign', examplePath('example.key'))), before: slowModel }, async (app) => {
  await app.sees('Opening the guide');
  app.site.faults = {};
  app.release();
  await app.sees('Is it lit?');
});

const blocksStorage = onEveryPage(() => Object.defineProperty(window, 'localStorage', { get() { throw new DOMException('blocked', 'SecurityError'); } }));
test('with storage and service workers blocked, a reload keeps the guide and its answers', { ...startsAt(stove()), ...blocksStorage, serviceWorkers: 'block' }, async (app) => {
  await app.tap('No');
  await app.until(() => /choice\W+\d/.test(history.state.unwritten));
  await app.page.reload();
  await app.sees('Wood is in the shed.');
});

test('a link opens again after its saved guide was cleared', startsAt(stove()), async (app) => {
  await app.until(() => history.state?.run);
  await app.page.evaluate(() => localStorage.clear());
  await app.page.reload();
  await app.sees('Is it lit?');
});

test('a link opens in a tab that is already running, and a part offers Scan for the rest', async (app) => {
  const [first, second] = linksOf(example('long-laundry.qrtree'), '--max-version', '20', '--parts');
  await app.tap('Winter hut');
  await app.page.evaluate((hash) => (location.hash = hash), stove());
  await app.sees('Is it lit?');
  await app.page.evaluate((hash) => (location.hash = hash), fragment(second));
  await app.sees('1 of 2. Now scan the other code.');
  assert.deepEqual(await app.page.locator('main button').allInnerTexts(), ['Scan']);
  await app.scan(await plainCode(first));
  await app.sees('What is wrong with the washing machine?');
});

test('the phone’s own camera can open the other part, and then either part opens the guide', async (app) => {
  const [first, second] = linksOf(example('long-laundry.qrtree'), '--max-version', '20', '--parts').map(fragment);
  await app.reopen(first);
  await app.sees('Now scan the other code.');
  const other = await app.anotherTab();
  await other.reopen(second);
  for (const tab of [other, app]) await tab.sees('What is wrong with the washing machine?');
  await app.reopen(second);
  await app.sees('What is wrong with the washing machine?');
});

plainTest('the long laundry guide is one link, and where it is too long each language gets its own', async () => {
  const flags = ['--link', 'https://name.github.io/eqr/', '--poster'];
  const [only, ...none] = await linksOn(build(example('long-laundry.qrtree'), ...flags).pdf[0]);
  assert.deepEqual([only.length <= 1500, none], [true, []]);
  assert.match(eqr(['run', only, '--lang', 'it'], { input: '1\n1\n1\n1\n' }), /Che problema/);
  const { pdf, eqr: codes } = build(example('long-laundry.qrtree'), ...flags, '--max-version', '20');
  assert.equal((await linksOn(pdf[0])).length, 2);
  assert.match(execFileSync('pdftotext', [pdf[0], '-'], { encoding: 'utf8' }), /Then tap the link[^]*English\s+Italiano/);
  const [english, italian] = codes.map((code) => eqr(['disasm', code]));
  assert.deepEqual([english, italian].map((listing) => [listing.includes('What is wrong'), listing.includes('Che problema')]), [[true, false], [false, true]]);
});

const holdApp = (app) => hold(app, 'eqr-app_bg.wasm');
const hasTakenOver = (app) => app.until(() => !document.getElementById('early') && Boolean(document.querySelector('.run')));

test('a first link runs before the app arrives, and no tap is lost when it does', { ...startsAt(stove()), before: holdApp }, async (app) => {
  await app.tap('No');
  await poll(() => app.release);
  await app.button('Yes').hover();
  await app.page.mouse.down();
  app.release();
  await app.page.waitForTimeout(1500);
  await app.page.mouse.up();
  await hasTakenOver(app);
  assert.deepEqual((await app.transcript()).slice(0, -1), ['Is it lit?', 'No', 'Wood is in the shed.', 'Is it lit?', 'Yes']);
  await app.page.reload();
  await app.sees('Never close the damper');
});

test('Close, tapped before the app arrives, is carried out by it', { ...startsAt(stove()), before: holdApp }, async (app) => {
  await app.tap('No', 'Close');
  await poll(() => app.release);
  app.release();
  await app.sees('Continue where you left off');
});

for (const [kind, flags] of Object.entries({ signed: ['--sign', examplePath('example.key')], locked: ['--passphrase-file', file('key', 'bolun ravek sotim dagup')] })) {
  test(`a ${kind} link shows nothing before the app has checked it`, { ...startsAt(stove(...flags)), before: holdApp }, async (app) => {
    await poll(() => app.release);
    await app.page.waitForTimeout(1000);
    assert.equal(await app.page.getByText('Is it lit?').count(), 0);
    app.release();
    await app.sees(kind === 'signed' ? 'Signed by an unknown key' : 'Remember it on this device');
  });
}

test('a part from hours ago joins only if the reader agrees', async (app) => {
  const [first, second] = linksOf(example('long-laundry.qrtree'), '--max-version', '20', '--parts').map(fragment);
  const scanHoursApart = async () => {
    await app.reopen(second);
    await app.sees('1 of 2.');
    await app.page.evaluate(() => (localStorage['eqr:parts:'] = localStorage['eqr:parts:'].replace(/\[\[\d{13}\]\]/, `[[${Date.now() - 2 * 3_600_000}]]`)));
    await app.reopen(first);
    await app.sees('Is this still the same poster?');
  };
  await scanHoursApart();
  await app.page.keyboard.press('Escape');
  await app.sees('1 of 2.');
  await app.page.evaluate(() => localStorage.clear());
  await scanHoursApart();
  await app.tap('Use the earlier ones');
  await app.sees('What is wrong with the washing machine?');
});

test('a poster for an address with no final slash opens offline', async (app) => {
  const [link] = eqr(['build', file('a.qrtree', STOVE['a.qrtree']), '-o', scratch(), '--link', app.site.url.slice(0, -1)]).match(/^http:\S+/m);
  await app.goOffline();
  await app.page.goto('about:blank');
  await app.page.goto(link);
  await app.sees('Is it lit?');
});

test('a link that was cut short says so, and a pasted one of any host opens', async (app) => {
  for (const length of [1, 17, 34]) {
    await app.reopen(stove().slice(0, -length));
    await app.sees('This link is not complete');
  }
  await app.reopen();
  await app.button('Scan').waitFor();
  await app.page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, `Read this before the walk: ${linksOf(STOVE)[0]}.`);
  await app.sees('Is it lit?');
});

test('"verified only" applies to a link', async (app) => {
  await app.tap('Settings');
  await app.page.getByRole('checkbox').first().check();
  await app.reopen(stove());
  await app.sees('This code will not run');
  assert.equal(await app.button('Yes').count(), 0);
  await app.reopen(stove('--sign', examplePath('example.key')));
  await app.sees('This code will not run');
});

test('a code that this version cannot read looks for an update first', async (app) => {
  await app.sees('Ready offline');
  app.site.folder = anotherBuild();
  // Profile 9, which no release knows.
  await app.page.evaluate(() => (location.hash = '#eqr=00000164'));
  await app.page.waitForEvent('load');
  await app.sees('unknown security profile 9');
  assert.equal(await app.page.evaluate(() => getComputedStyle(document.documentElement).getPropertyValue('--build')), 'new');
});

const watchesSharing = onEveryPage(() => (navigator.share = async ({ url }) => (window.shared = url)));
test('Share gives the link of a saved guide', { ...startsAt(stove()), ...watchesSharing }, async (app) => {
  await app.tap('Options', 'Share');
  assert.equal(await app.page.evaluate(() => window.shared), app.site.url + stove());
});

test('Create prints no link to this machine, and makes link codes once it has an address', async (app) => {
  const studio = await Studio.openFresh(app);
  await app.sees('Only people who already have the eQR app');
  await app.tap('Set the address');
  await app.page.getByRole('textbox', { name: 'Address' }).fill('https://example.org/eqr/');
  await app.tap('Use this address');
  await app.button('Copy the link').waitFor();
  await studio.built();
  assert.match(Buffer.from((await payloadsOnPaper(await studio.printed()))[0], 'hex').toString(), /^https:\/\/example\.org\/eqr\/#eqr=\d+$/);
});

test('a locked poster asks once, refuses a wrong passphrase, and remembers only on request', async (app) => {
  const link = stove('--passphrase-file', file('key', 'bolun ravek sotim dagup'));
  const unlock = async (words) => {
    await app.page.getByRole('textbox', { name: 'Passphrase' }).fill(words);
    await app.tap('Unlock');
  };
  await app.reopen(link);
  await unlock('bolun ravek');
  await app.sees('not this poster’s passphrase');
  await unlock('bolun ravek sotim dagup');
  await app.sees('Is it lit?');
  assert.doesNotMatch(JSON.stringify(await app.stored()), /Stove|eqr:unlock/);
  await app.reopen(link);
  await app.page.getByRole('checkbox').check();
  await unlock('bolun ravek sotim dagup');
  await app.sees('Is it lit?');
  await app.reopen(link);
  await app.sees('Is it lit?');
});

test('listing saved guides decodes none', async (app) => {
  await app.chooseImage(build({ ...STOVE }).png[0]);
  await app.sees('Is it lit?');
  await app.tap('Close');
  const fetched = [];
  app.context.on('request', (request) => fetched.push(request.url()));
  await app.reopen();
  await app.sees('Stove');
  await poll(() => fetched.some((url) => url.endsWith('.wasm')));
  assert.deepEqual(await app.page.evaluate(() => performance.getEntriesByType('resource').filter(({ name }) => name.includes('guide-model'))), []);
});

test('a typed answer that could mean two things is asked again', async (app) => {
  await app.chooseImage(build(example('laundry.qrtree')).png[0]);
  await app.tap('It does not spin');
  await app.type('9 kg');
  await app.sees('That is not a number');
  await app.type('1.500');
  await app.tap('1500, without decimals');
  await app.sees('It is overloaded');
});
