// Typing in a long guide, and importing long tables.

import { chromium } from 'playwright-core';
import { App, launchOptions } from '../support/app.js';
import { eqr, file } from '../support/codes.js';
import { Studio } from '../support/studio.js';
import { median, quantile, rounded, timed } from './measure.js';

const fault = (at) => `${at ? 'else ' : ''}if "Fault ${at}":\n    choose "Is lamp ${at} lit?"\n    if "Yes":\n        print "Press button ${at}."\n        print "Wait ${at} seconds."\n    else if "No":\n        warn "Unplug unit ${at}."\n        print "Call desk ${at}."\n`;
const source = `choose "What is wrong?"\n${Array.from({ length: 100 }, (_, at) => fault(at)).join('')}`;

const browser = await chromium.launch(launchOptions());
const app = await App.open(browser);
const studio = await Studio.openFresh(app);
await app.tap('Source');
await studio.write(source);
await app.tap('Steps');
await app.page.locator('#step-252').click();
await app.page.evaluate(() => {
  window.delays = [];
  addEventListener('keydown', ({ timeStamp }) => requestAnimationFrame(() => setTimeout(() => window.delays.push(performance.now() - timeStamp))));
});
await app.page.getByRole('textbox', { name: 'Message' }).pressSequentially('A sentence that is typed at an ordinary speed, with no pause. ', { delay: 120 });
const delays = await app.page.evaluate(() => window.delays);
console.log(`a key in a guide of 501 steps: ${rounded(median(delays))} ms, 95th percentile ${rounded(quantile(delays, 0.95))} ms`);
await app.close();
await browser.close();

const [few, many] = [1_000, 10_000].map((count) => {
  const rows = Array.from({ length: count }, (_, at) => `Unit ${Math.floor(at / 100)},Fault ${at % 100},Change part ${at}.`);
  const table = file('table.csv', ['Unit,Fault,Remedy', ...rows].join('\n'));
  return median([1, 2, 3, 4, 5].map(() => timed(() => eqr(['import', table, '-o', `${table}.qrtree`]))[0]));
});
console.log(`eqr import, with start-up: 1,000 rows in ${rounded(few)} ms, 10,000 in ${rounded(many)} ms, ratio ${rounded(many / few)}`);
