// A question with a thousand answers, with the page's CPU slowed four times.

import { chromium } from 'playwright-core';
import { App, launchOptions } from '../support/app.js';
import { build } from '../support/codes.js';
import { median, quantile, rounded } from './measure.js';

const answers = Array.from({ length: 1000 }, (_, at) => `"${['Pump', 'Valve', 'Door', 'Heater'][at % 4]} error ${at}"`);
const browser = await chromium.launch(launchOptions());
const app = await App.open(browser);
await app.chooseImage(...build({ 'a.qrtree': `choose "Which code?"\nif ${answers.join(' or ')}: print "Call us."` }).eqr);
await app.sees('Pump error 0');
await (await app.context.newCDPSession(app.page)).send('Emulation.setCPUThrottlingRate', { rate: 4 });
const summary = (times) => `${rounded(median(times))} ms, 95th percentile ${rounded(quantile(times, 0.95))} ms`;

const frames = await app.page.evaluate(async () => {
  const times = [await new Promise(requestAnimationFrame)];
  while (times.length < 200) {
    scrollBy(0, 120);
    times.push(await new Promise(requestAnimationFrame));
  }
  return times.slice(1).map((time, at) => time - times[at]);
});
console.log(`a frame while scrolling: ${summary(frames)}`);

await app.page.evaluate(() => {
  window.delays = [];
  addEventListener('keydown', ({ timeStamp }) => requestAnimationFrame(() => setTimeout(() => window.delays.push(performance.now() - timeStamp))));
});
const query = '12 valve';
await app.page.getByRole('searchbox').focus();
for (const key of Array(3).fill([...query, ...Array(query.length).fill('Backspace')]).flat()) await app.page.keyboard.press(key, { delay: 250 });
console.log(`a key in the search field: ${summary(await app.page.evaluate(() => window.delays))}`);
await app.close();
await browser.close();
