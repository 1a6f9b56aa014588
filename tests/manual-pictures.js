// Follows the tutorial at 360 px, and draws its pictures and the README's into docs/pictures/.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { App, launchOptions } from './support/app.js';
import { build, guideExample, linksOn } from './support/codes.js';
import { rasterised } from './support/pictures.js';
import { ROOT } from './support/site.js';
import { Studio } from './support/studio.js';
import { DRYER, wordFile } from './support/word.js';

const ADDRESS = 'https://name.github.io/eqr/';
const folder = join(ROOT, 'docs/pictures');
mkdirSync(folder, { recursive: true });
const keep = (name, png) => execFileSync('pngquant', ['--force', '--strip', '--output', join(folder, `${name}.png`), '64', '-'], { input: png });
const browser = await chromium.launch(launchOptions());

/** The pictures show the app as it is at a public address. */
const atPublicAddress = (app) =>
  app.context.addInitScript((link) => {
    localStorage['eqr:desk:'] ??= JSON.stringify({ version: 2, data: { open_file: '', shows_source: false, is_standard: false, is_compact: false, is_letter: false, link } });
  }, ADDRESS);
const app = await App.open(browser, { viewport: { width: 360, height: 680 }, deviceScaleFactor: 1.5, before: atPublicAddress });
const { page } = app;

async function picture(name, selector) {
  if (selector) await page.locator(selector).first().evaluate((element) => element.scrollIntoView({ block: 'start' }));
  await page.mouse.move(0, 0);
  await page.waitForTimeout(400);
  keep(name, await page.screenshot());
}

await app.sees('Ready offline');
const studio = await Studio.openFresh(app);
await app.tap('New', 'Import a document, a table or a chart');
await picture('import');
await app.pick('Choose a file', wordFile('dryer.docx', DRYER));
await page.getByRole('checkbox', { name: 'Warranty' }).uncheck();
await app.until(() => !localStorage['eqr:draft:dryer.qrtree'].includes('serviced'));
await page.locator('.import-size .meter').waitFor();
await picture('outline');
await app.tap('Continue');

await page.getByRole('button', { name: /Push it back in/ }).first().click();
await app.tap('Then: The end');
await page.getByRole('dialog').getByRole('button', { name: /^Report/ }).click();
await page.getByRole('textbox', { name: 'Your email address' }).fill('caretaker@example.org');
await picture('report', '.step-card');
for (const last of [/do not use it again/, /tell the caretaker/]) {
  await page.locator('.steps-editor').getByRole('button', { name: last }).first().click();
  await app.tap('Then: The end');
  await page.getByRole('dialog').getByRole('button', { name: /caretaker@example\.org/ }).click();
}

await page.getByRole('textbox', { name: 'Title', exact: true }).fill('Dryer {{Machine}}');
await app.tap('Poster', 'Fill from a table');
await page.getByRole('textbox', { name: /paste it here/ }).fill('Machine\nA1\nA2\nB1\nB2');
await picture('table');
await app.tap('Use this table');
await page.getByRole('combobox', { name: 'Layout' }).selectOption('Labels');
await app.tap('Make all 4 codes');
await studio.built();
await picture('labels', '.codes');

const links = await linksOn(await studio.printed());
assert.equal(links.length, 4);
await app.reopen(new URL(links[0]).hash);
await app.tap('It does not start', 'No', 'No', 'No');
await app.sees('Send by email');
await app.page.locator('.report').evaluate((card) => card.scrollIntoView({ block: 'end' }));
keep('reader', await app.page.screenshot());

const laundry = `#@icon washing-machine\n${guideExample('laundry.qrtree')['laundry.qrtree']}`;
const [poster] = build({ 'laundry.qrtree': laundry }, '--link', ADDRESS, '--poster').pdf;
await app.reopen(new URL((await linksOn(poster))[0]).hash);
await app.tap('It does not drain');
await app.page.getByText('Unplug the machine.').click();
const inline = (png) => `data:image/png;base64,${png.toString('base64')}`;
const scene = await browser.newPage({ viewport: { width: 960, height: 640 }, deviceScaleFactor: 1.25 });
await scene.setContent(`<body style="margin:0;height:640px;display:flex;gap:56px;align-items:center;justify-content:center;background:#e4dfd3">
  <img src="${inline(readFileSync(rasterised(poster)[0]))}" style="height:580px;outline:1px solid #c9c2b2">
  <img src="${inline(await app.page.screenshot())}" style="height:520px;border:12px solid #1c2321;border-radius:36px">`);
keep('poster-and-phone', await scene.screenshot());
await app.close();
await browser.close();
