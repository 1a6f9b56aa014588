// The laundry guide for each row of a table: in Create, and on the command line at two sizes.

import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { App, launchOptions } from '../support/app.js';
import { TARGET, file, guideExample } from '../support/codes.js';
import { scratch } from '../support/site.js';
import { Studio } from '../support/studio.js';
import { rounded } from './measure.js';

const source = `#@link https://name.github.io/eqr/\n${guideExample('laundry.qrtree')['laundry.qrtree'].replace('machine help', 'machine {{Machine}}')}`;
const table = (rows) => file('rows.csv', `Machine\n${Array.from({ length: rows }, (_, at) => `W${at}`).join('\n')}`);

const browser = await chromium.launch(launchOptions());
const app = await App.open(browser);
const studio = await Studio.openFresh(app);
await app.tap('Source');
await studio.write(source);
await studio.choose('Layout', 'Labels');
await app.tap('Fill from a table');
await app.pick('Choose a file', table(200));
await app.sees('Make all 200 codes');
const start = performance.now();
await app.tap('Make all 200 codes');
await app.page.getByText('ready to print').waitFor({ timeout: 300_000 });
const { size } = statSync(await studio.printed());
console.log(`Create, 200 rows, to a PDF of ${rounded(size / 1e6)} MB: ${rounded((performance.now() - start) / 1000)} s`);
await app.close();
await browser.close();

const [few, many] = [200, 2000].map((rows) => {
  const words = ['build', file('a.qrtree', source), '--each', table(rows), '--labels', 'L7165', '-o', scratch()];
  const { stderr } = spawnSync('/usr/bin/time', ['-f', '%e %M', join(TARGET, 'debug/eqr'), ...words], { encoding: 'utf8', maxBuffer: 1e8 });
  const [seconds, kilobytes] = stderr.trim().split('\n').at(-1).split(' ').map(Number);
  console.log(`command line, ${rows} rows: ${seconds} s, ${Math.round(kilobytes / 1000)} MB`);
  return seconds;
});
console.log(`ten times the rows take ${rounded(many / few)} times as long`);
