import assert from 'node:assert/strict';
import { test } from 'node:test';
import puppeteer from 'puppeteer-core';
import { onPath } from './support/app.js';
import { laundry } from './support/codes.js';
import { Site } from './support/site.js';

// Playwright only drives its own build of Firefox. Puppeteer drives the one that people have.
test('in Firefox an image gives an answer, online and then offline', { timeout: 180_000 }, async () => {
  const site = await new Site().start();
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: process.env.FIREFOX ?? onPath('firefox-esr', 'firefox'),
    extraPrefsFirefox: { 'browser.cache.disk.enable': false, 'browser.cache.memory.enable': false, 'intl.accept_languages': 'en' },
  });
  try {
    const page = await browser.newPage();
    const withText = (tag, text) => page.waitForSelector(`xpath///${tag}[contains(., "${text}")]`);
    for (const [isOffline, answer, reply] of [[false, 'It leaks', 'Close the water tap.'], [true, 'It does not drain', 'Clean the filter.']]) {
      if (isOffline) await site.stop();
      await page.goto(site.url);
      await withText('p', 'Ready offline');
      await (await page.$('input[type=file]')).uploadFile(laundry());
      await (await withText('button', answer)).click();
      await withText('h2', 'Finished');
      assert.ok((await page.$eval('[role=log]', (log) => log.textContent)).includes(reply));
    }
  } finally {
    await browser.close();
    await site.stop();
  }
});
