// The same three programs in QRprog, CPython and Lua, taking turns. Start-up is subtracted.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { App, launchOptions } from '../support/app.js';
import { TARGET, build } from '../support/codes.js';
import { ROOT } from '../support/site.js';
import { median, rounded, timed } from './measure.js';

const ROUNDS = 5;
const SIZES = { fibonacci: 32, sieve: 50, floats: 5_000_000 };

/** From sending the answer to the ending, in the app that ships. */
async function inTheApp(app, size) {
  await app.page.getByRole('textbox').fill(String(size));
  const start = performance.now();
  await app.page.keyboard.press('Enter');
  await app.page.evaluate(async () => {
    while (!document.body.textContent.includes('Finished')) await new Promise(requestAnimationFrame);
  });
  const outcome = [performance.now() - start, (await app.transcript()).at(-1)];
  await app.tap('Restart');
  return outcome;
}

const browser = await chromium.launch(launchOptions());
const app = await App.open(browser);
const table = {};
for (const [name, size] of Object.entries(SIZES)) {
  const path = (extension) => join(ROOT, 'tests/bench/programs', `${name}.${extension}`);
  const built = build({ 'a.qrprog': readFileSync(path('qrprog')) });
  const command = (program, ...words) => (input) => timed(() => execFileSync(program, words, { input: `${input}\n`, encoding: 'utf8', stdio: 'pipe' }).trim());
  const runners = [
    command(join(TARGET, 'release/eqr'), 'run', built.eqr[0]),
    command('python3', path('py')),
    command('lua5.4', path('lua')),
    (input) => inTheApp(app, input),
  ];
  await app.chooseImage(built.png[0]);
  const [times, outputs] = [runners.map(() => []), new Set()];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, run] of runners.entries()) {
      const [[idle], [busy, output]] = [await run(0), await run(size)];
      times[index].push(busy - idle);
      outputs.add(output);
    }
  }
  assert.equal(outputs.size, 1, [...outputs].join(', '));
  await app.tap('Close');
  const [native, python, lua, wasm] = times.map(median);
  const row = { 'native ms': native, 'CPython ms': python, 'Lua ms': lua, 'wasm ms': wasm, 'to CPython': native / python, 'to Lua': native / lua, 'wasm to CPython': wasm / python };
  table[name] = Object.fromEntries(Object.entries(row).map(([column, value]) => [column, rounded(value)]));
}
console.table(table);
await app.close();
await browser.close();
