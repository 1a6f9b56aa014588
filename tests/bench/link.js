// What a stranger waits for, with the page's CPU slowed four times.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { launchOptions } from '../support/app.js';
import { file, guideExample, linksOf } from '../support/codes.js';
import { ROOT, Site } from '../support/site.js';
import { median } from './measure.js';

const ROUNDS = 5;
const SLOW_NETWORK = { offline: false, latency: 150, downloadThroughput: 200_000, uploadThroughput: 100_000 };
const [site, browser] = [await new Site().start(), await chromium.launch(launchOptions())];
site.isCompressing = true;
const fragment = (link) => link.slice(link.indexOf('#'));

async function onSlowPage(network, measure) {
  const rounds = [];
  while (rounds.length < ROUNDS) {
    const context = await browser.newContext({ locale: 'en-GB' });
    const page = await context.newPage();
    const devtools = await context.newCDPSession(page);
    await devtools.send('Emulation.setCPUThrottlingRate', { rate: 4 });
    if (network) await devtools.send('Network.enable').then(() => devtools.send('Network.emulateNetworkConditions', network));
    rounds.push(await measure(page));
    await context.close();
  }
  return Object.fromEntries(Object.keys(rounds[0]).map((step) => [step, Math.round(median(rounds.map((round) => round[step])))]));
}

/** The page's own time at the first frame that shows it. */
const timeOf = (page, selector) =>
  page.evaluate(async (wanted) => {
    while (!document.querySelector(wanted)) await new Promise(requestAnimationFrame);
    return performance.now();
  }, selector);

async function firstVisit(host, link) {
  const times = await onSlowPage(SLOW_NETWORK, async (page) => {
    await page.goto(host.url + fragment(link), { waitUntil: 'commit' });
    const question = await timeOf(page, '.choice');
    const ends = await page.evaluate(() => performance.getEntries().filter((entry) => entry.responseEnd).map(({ name, responseEnd }) => [name.split('#')[0].split('/').at(-1) || 'index.html', responseEnd]));
    return { ...Object.fromEntries(ends.filter(([name]) => /html|loader|wasm|model/.test(name))), 'first question': question };
  });
  console.table(times);
}

console.log('A first visit by link, at 1.6 Mbit/s and 150 ms. Milliseconds from the start:');
await firstVisit(site, linksOf(guideExample('trail.qrtree'))[0]);

// A built checkout of another version, which opens its own trail example.
if (process.env.EQR_PEER) {
  const peer = Object.assign(await new Site().start(), { folder: join(process.env.EQR_PEER, 'dist'), isCompressing: true });
  console.log('The same with the build in EQR_PEER:');
  await firstVisit(peer, linksOf({ 'trail.qrtree': readFileSync(join(process.env.EQR_PEER, 'examples/trail.qrtree'), 'utf8') })[0]);
  await peer.stop();
}

/** From a tap to what it brings, in an app that is ready. */
const afterOpening = (link, selector, prepare) =>
  onSlowPage(null, async (page) => {
    await page.goto(site.url + fragment(linksOf({ 'a.qrtree': 'warn "Ready"' })[0]));
    await page.getByText('Ready offline').waitFor();
    await page.waitForTimeout(500);
    await prepare?.(page);
    const start = await page.evaluate((hash) => (hash ? (location.hash = hash) : document.querySelector('[type=submit]').click(), performance.now()), link);
    return { ms: (await timeOf(page, selector)) - start };
  });

const prose = readFileSync(join(ROOT, 'docs/hosting.md'), 'utf8').replace(/[^A-Za-z.,]+/g, ' ').slice(0, 1500);
// The same text twice, so that 3 KB of it fit one link.
const [long] = linksOf({ 'a.qrtree': `choose "${prose}"\nif "Yes": print "${prose}."` });
console.log(`A guide of 3 KB of text, from its link to its first question: ${(await afterOpening(fragment(long), '.choice')).ms} ms`);

const [locked] = linksOf({ 'a.qrtree': 'choose "Open?"\nif "Yes": print "1234"' }, '--passphrase-file', file('key', 'bolun ravek sotim dagup'));
const typePassphrase = async (page) => {
  await page.evaluate((hash) => (location.hash = hash), fragment(locked));
  await page.getByRole('textbox').fill('bolun ravek sotim dagup');
};
console.log(`From Unlock to the first question: ${(await afterOpening('', '.choice', typePassphrase)).ms} ms`);
await browser.close();
await site.stop();
