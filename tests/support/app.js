import assert from 'node:assert/strict';
import { existsSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { after, test } from 'node:test';
import { chromium } from 'playwright-core';
import { scene, y4m } from './pictures.js';
import { Site, scratch } from './site.js';

export function onPath(...names) {
  const candidates = names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));
  return candidates.find(existsSync) ?? assert.fail(`none of ${names} is on the PATH`);
}

const CAMERA_FILE = join(scratch(), 'camera.y4m');

export const launchOptions = () => ({
  executablePath: process.env.CHROMIUM ?? onPath('chromium', 'chromium-browser', 'google-chrome'),
  args: [
    '--disable-background-networking',
    '--use-fake-device-for-media-stream',
    '--use-fake-ui-for-media-stream',
    `--use-file-for-fake-video-capture=${CAMERA_FILE}`,
  ],
});

/** The app in one tab, as its user sees it. */
export class App {
  /** Anything that must never happen: an uncaught error, a CSP violation, another origin. */
  offences = [];

  static async open(browser, { before, path, ...options } = {}) {
    const app = new App();
    app.site = await new Site().start();
    app.context = await browser.newContext({ viewport: { width: 360, height: 720 }, locale: 'en-GB', ...options });
    app.context.setDefaultTimeout(Number(process.env.EQR_PATIENCE_MS ?? 20_000));
    app.context.on('weberror', (error) => app.offences.push(error.error().stack));
    app.context.on('console', (message) => /Content.Security.Policy/.test(message.text()) && app.offences.push(message.text()));
    app.context.on('request', (request) => request.url().replace('blob:', '').startsWith(new URL(app.site.url).origin) || app.offences.push(request.url()));
    app.pointCameraAt([]);
    await before?.(app);
    await app.reopen(path);
    return app;
  }

  async close() {
    await this.context.close();
    await this.site.stop();
  }

  async reopen(suffix = '') {
    const previous = this.page;
    this.page = await this.context.newPage();
    await previous?.close();
    await this.page.goto(this.site.url + suffix);
  }

  async anotherTab() {
    const tab = Object.assign(new App(), this, { page: undefined });
    await tab.reopen();
    return tab;
  }

  /** Leaves nothing to load from but the service worker's cache. */
  async goOffline() {
    await this.sees('Ready offline');
    await this.site.stop();
    await (await this.context.newCDPSession(this.page)).send('Network.clearBrowserCache');
    await this.reopen();
  }

  /** Takes effect when the camera is next opened. */
  pointCameraAt(paths, options) {
    writeFileSync(CAMERA_FILE, y4m([scene(paths, options)]));
  }

  /** Shows each code for a second, in turn. */
  sweepCameraOver(paths) {
    writeFileSync(CAMERA_FILE, y4m(paths.flatMap((path) => Array(10).fill(scene([path], { width: 1280, height: 720 })))));
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  async tap(...names) {
    for (const name of names) await this.button(name).last().click();
  }

  async scan(...paths) {
    this.pointCameraAt(paths);
    await this.tap('Scan');
  }

  async pick(button, ...paths) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), this.tap(button)]);
    await chooser.setFiles(paths);
  }

  chooseImage(...paths) {
    return this.pick('Choose image', ...paths);
  }

  async downloadFrom(button) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.tap(button)]);
    const path = join(scratch(), download.suggestedFilename());
    await download.saveAs(path);
    return path;
  }

  async type(...answers) {
    for (const answer of answers) {
      await this.page.getByRole('textbox', { name: /Your answer/ }).fill(answer);
      await this.page.keyboard.press('Enter');
    }
  }

  sees(text) {
    return this.page.getByText(text).filter({ visible: true }).first().waitFor();
  }

  seesNo(text) {
    return this.page.getByText(text).filter({ visible: true }).first().waitFor({ state: 'hidden' });
  }

  /** Every bubble of the conversation. */
  transcript() {
    return this.page.getByRole('log').locator('.said, .answered').allTextContents();
  }

  until(condition, argument) {
    return poll(() => this.page.evaluate(condition, argument));
  }

  stored() {
    return this.page.evaluate(() => ({ ...localStorage }));
  }

  setHidden(isHidden) {
    return this.page.evaluate((value) => {
      Object.defineProperty(document, 'hidden', { value, configurable: true });
      document.dispatchEvent(new Event('visibilitychange', { bubbles: true }));
    }, isHidden);
  }
}

/** Test options that run `script` in each of the app's pages before the app does. */
export const onEveryPage = (script, argument) => ({
  before: (app) => app.context.addInitScript(`if (location.host) (${script})(${JSON.stringify(argument)})`),
});

export async function poll(condition) {
  for (let tries = 0; tries < 400; tries++) {
    if (await condition()) return;
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  assert.fail(`never became true: ${condition}`);
}

/** Keeps a file of the site from arriving until `app.release()` is called. */
export function hold(app, name) {
  app.site.faults[name] = (response, body) => (app.release = () => (delete app.site.faults[name], response.end(body)));
}

let browser;

/** Defines tests that each get a fresh profile and a server of their own. */
export function appTests() {
  after(async () => (await browser)?.close());
  return (name, ...rest) =>
    test(name, { timeout: 180_000 }, async () => {
      const [body, options] = rest.reverse();
      const app = await App.open(await (browser ??= chromium.launch(launchOptions())), options);
      try {
        await body(app);
        assert.deepEqual(app.offences, []);
      } catch (error) {
        error.message += `\n${app.offences.join('\n')}\nThe page says: ${(await app.page.locator('body').innerText()).slice(0, 1500)}`;
        throw error;
      } finally {
        await app.close();
      }
    });
}
