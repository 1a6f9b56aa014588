// What a person waits for in the app that ships, offline, with the page's CPU slowed four times.

import { chromium } from 'playwright-core';
import { App, launchOptions } from '../support/app.js';
import { laundry } from '../support/codes.js';
import { Studio } from '../support/studio.js';
import { median, quantile, rounded } from './measure.js';

const ROUNDS = 7;

async function slowNewPage(app) {
  await app.page.close();
  app.page = await app.context.newPage();
  await (await app.context.newCDPSession(app.page)).send('Emulation.setCPUThrottlingRate', { rate: 4 });
  // The last page's camera and workers are still shutting down.
  await app.page.waitForTimeout(1000);
  await app.page.goto(app.site.url, { waitUntil: 'commit' });
}

/** The page's own time at the first frame that has the button, which is then pressed if asked. */
const timeOfButton = (app, name, isPressed) =>
  app.page.evaluate(
    async ([name, isPressed]) => {
      const find = () => [...document.querySelectorAll('button')].find((button) => button.textContent === name);
      while (!find()) await new Promise(requestAnimationFrame);
      const time = performance.now();
      if (isPressed) find().click();
      return time;
    },
    [name, isPressed],
  );

async function launches(app) {
  const [toScan, toQuestion] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    await slowNewPage(app);
    toScan.push(await timeOfButton(app, 'Scan', true));
    toQuestion.push((await timeOfButton(app, 'It leaks')) - toScan.at(-1));
  }
  return { 'launch to Scan, ms': rounded(median(toScan)), 'tap to first question, ms': rounded(median(toQuestion)) };
}

/** From each key to the frame after it. */
async function typing(app) {
  await app.reopen();
  const studio = await Studio.open(app);
  await studio.write(`${Array.from({ length: 2000 }, (_, line) => `print "Line ${line}"`).join('\n')}\n# `);
  await app.page.evaluate(() => {
    window.delays = [];
    addEventListener('keydown', ({ timeStamp }) => requestAnimationFrame(() => setTimeout(() => window.delays.push(performance.now() - timeStamp))));
  });
  await app.page.keyboard.type('a remark that is typed at an ordinary speed, with no pause', { delay: 100 });
  const delays = await app.page.evaluate(() => window.delays);
  return `${rounded(median(delays))} ms, 95th percentile ${rounded(quantile(delays, 0.95))} ms`;
}

const browser = await chromium.launch(launchOptions());
const app = await App.open(browser);
app.pointCameraAt([laundry()]);
await app.goOffline();
const table = { 'one saved program': await launches(app) };
await app.page.evaluate(() => {
  const json = localStorage[Object.keys(localStorage).find((key) => key.startsWith('eqr:program:'))];
  for (let copy = 1; copy < 1000; copy++) localStorage.setItem(`eqr:program:${copy}`, json);
});
table['1,000 saved programs'] = await launches(app);
console.table(table);
console.log(`a key in a 2,000-line source, at full speed: ${await typing(app)}`);
await app.close();
await browser.close();
