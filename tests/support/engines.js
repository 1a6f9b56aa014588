// One small driver for each browser engine, and a visitor who works any of them by what is on the screen.

import { spawn } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { basename, join } from 'node:path';
import { chromium } from 'playwright-core';
import puppeteer from 'puppeteer-core';
import { launchOptions, onPath, poll } from './app.js';
import { scratch } from './site.js';

const TARGET = '[data-target]';

const ofPage = (browser, page) => ({
  goto: (url) => page.goto(url),
  run: (script) => page.evaluate(script),
  click: () => page.click(TARGET),
  type: (text) => page.keyboard.type(text),
  close: () => browser.close(),
});

async function inChromium() {
  const browser = await chromium.launch(launchOptions());
  return ofPage(browser, await browser.newPage({ viewport: { width: 360, height: 720 }, locale: 'en-GB' }));
}

// Playwright only drives its own build of Firefox. Puppeteer drives the one that people have.
async function inFirefox() {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: process.env.FIREFOX ?? onPath('firefox-esr', 'firefox'),
    extraPrefsFirefox: { 'browser.cache.disk.enable': false, 'browser.cache.memory.enable': false, 'intl.accept_languages': 'en' },
  });
  return ofPage(browser, await browser.newPage());
}

async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** WebKitGTK, which is Safari's engine with other media and graphics back ends. */
async function inWebKit() {
  const [port, home] = [await freePort(), scratch()];
  const folders = ['x86_64-linux-gnu', 'aarch64-linux-gnu'].flatMap((kind) => ['4.1', '4.0'].map((api) => `/usr/lib/${kind}/webkit2gtk-${api}`));
  const binary = folders.map((folder) => `${folder}/MiniBrowser`).find(existsSync);
  const env = { ...process.env, LANG: 'en_GB.UTF-8', XDG_CACHE_HOME: home, XDG_DATA_HOME: home, NO_AT_BRIDGE: '1' };
  // dbus-launch ends the session when its standard input closes.
  const server = spawn('xvfb-run', ['-a', 'dbus-launch', '--exit-with-session', 'WebKitWebDriver', `--port=${port}`], { env, detached: true, stdio: ['pipe', 'ignore', 'ignore'] });
  const ask = async (path, body, method = 'POST') => {
    const { value } = await (await fetch(`http://127.0.0.1:${port}/${path}`, { method, body: body && JSON.stringify(body) })).json();
    if (value?.error) throw new Error(`WebKit, ${path}: ${value.error} ${value.message}`);
    return value;
  };
  const stop = () => {
    server.stdin.end();
    process.kill(-server.pid);
  };
  try {
    await poll(() => ask('status', undefined, 'GET').catch(() => false));
    const options = { binary, args: ['--automation', '--enable-media-stream=true'] };
    const session = `session/${(await ask('session', { capabilities: { alwaysMatch: { 'webkitgtk:browserOptions': options } } })).sessionId}`;
    const element = async () => `${session}/element/${Object.values(await ask(`${session}/element`, { using: 'css selector', value: TARGET }))[0]}`;
    return {
      goto: (url) => ask(`${session}/url`, { url }),
      run: (script) => ask(`${session}/execute/sync`, { script: `return ${script}`, args: [] }),
      click: async () => ask(`${await element()}/click`, {}),
      type: async (text) => ask(`${await element()}/value`, { text }),
      close: () => ask(session, undefined, 'DELETE').finally(stop),
    };
  } catch (error) {
    stop();
    throw error;
  }
}

const ENGINES = { Chromium: inChromium, Firefox: inFirefox, WebKit: inWebKit };

/** Why an engine is not tried here. Its driver only exists on Linux, where CI runs. */
export const skipped = (engine) => engine === 'WebKit' && process.platform !== 'linux' && 'WebKitGTK needs Linux';

/** Runs in the page. Marks the last control with this name, in the dialog if one is open. */
function mark(name, within) {
  document.querySelector('[data-target]')?.removeAttribute('data-target');
  const scope = document.querySelector('dialog[open]') ?? document.querySelector(within);
  const names = (control) => [control.textContent, control.getAttribute('aria-label'), ...[...(control.labels ?? [])].map((label) => label.textContent)];
  const isNamed = (control) => names(control).some((own) => (name.endsWith('…') ? own?.trim().startsWith(name.slice(0, -1)) : own?.trim() === name));
  const found = [...(scope?.querySelectorAll('button, input, textarea, summary') ?? [])].filter((control) => isNamed(control) && !control.disabled && control.getClientRects().length).at(-1);
  found?.setAttribute('data-target', '');
  found?.scrollIntoView({ block: 'center' });
  return Boolean(found);
}

export class Visitor {
  static async of(engine) {
    return Object.assign(new Visitor(), { driver: await ENGINES[engine]() });
  }

  /** A new page, even if only the fragment differs. */
  async open(url) {
    await this.driver.goto('about:blank');
    await this.driver.goto(url);
  }

  run(work, ...values) {
    return this.driver.run(`(${work})(...${JSON.stringify(values)})`);
  }

  async until(condition, ...values) {
    await poll(() => this.run(condition, ...values).catch(() => false)).catch(async () => {
      throw new Error(`never true for ${JSON.stringify(values)}: ${condition}\nThe page says: ${await this.run(() => document.body.innerText.slice(0, 1500))}`);
    });
  }

  sees(text) {
    return this.until((wanted) => document.body.innerText.includes(wanted), text);
  }

  /** A name that ends in an ellipsis is the start of one. */
  async tapIn(within, ...names) {
    for (const name of names) {
      await this.run(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(() => resolve(true))))).catch(() => {});
      await this.until(mark, name, within);
      await this.driver.click();
    }
  }

  tap(...names) {
    return this.tapIn('body', ...names);
  }

  async fill(name, text, within = 'body') {
    await this.tapIn(within, name);
    await this.run(() => document.querySelector('[data-target]').select());
    await this.driver.type(text);
  }

  /** The path of the file that a button would download. */
  async downloadFrom(button) {
    await this.run(() => {
      const { createObjectURL } = URL;
      HTMLAnchorElement.prototype.click = () => {};
      URL.createObjectURL = (blob) => {
        Object.assign(new FileReader(), { onload: ({ target }) => (window.downloaded = target.result) }).readAsDataURL(blob);
        return createObjectURL(blob);
      };
    });
    await this.tap(button);
    await this.until(() => window.downloaded);
    const path = join(scratch(), 'download');
    writeFileSync(path, (await this.run(() => window.downloaded)).split(',')[1], 'base64');
    return path;
  }

  choose(...paths) {
    return this.chooseIn('', ...paths);
  }

  chooseIn(button, ...paths) {
    const give = (label, files) => {
      const [input, transfer] = [[...document.querySelectorAll('input[type=file]')].find((own) => !label || own.getAttribute('aria-label') === label), new DataTransfer()];
      for (const [name, data] of files) transfer.items.add(new File([Uint8Array.from(atob(data), (byte) => byte.charCodeAt(0))], name));
      input.files = transfer.files;
      input.dispatchEvent(new Event('change', { bubbles: true }));
    };
    return this.run(give, button, paths.map((path) => [basename(path), readFileSync(path).toString('base64')]));
  }

  /** Until the page is left, the camera is a canvas that shows this image. */
  pointCameraAt(path) {
    const replaceCamera = async (data) => {
      const picture = await createImageBitmap(new Blob([Uint8Array.from(atob(data), (byte) => byte.charCodeAt(0))]));
      MediaDevices.prototype.getUserMedia = async () => {
        const canvas = Object.assign(document.createElement('canvas'), { width: 800, height: 600 });
        const paint = () => {
          Object.assign(canvas.getContext('2d'), { fillStyle: '#999' }).fillRect(0, 0, 800, 600);
          canvas.getContext('2d').drawImage(picture, 130, 30, 540, 540);
        };
        paint();
        setInterval(paint, 100);
        return canvas.captureStream();
      };
    };
    return this.run(replaceCamera, readFileSync(path).toString('base64'));
  }

  /** Every message of the run. */
  said() {
    return this.run(() => [...document.querySelectorAll('[role=log] .said')].map((bubble) => bubble.textContent));
  }
}
