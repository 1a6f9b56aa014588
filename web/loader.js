// Starts the app, and tells it of the service worker and of installing through `window.eqrShell`.
// A classic script, so that a browser too old for the app still gets as far as saying why.
'use strict';

(() => {
  /**
   * @typedef {object} Shell
   * @property {string} build
   * @property {Record<string, Record<string, string>>} [translations] By English text, then language.
   * @property {boolean} [isReady] Whether every file is cached. Absent until that is known.
   * @property {() => void} [update] Present while a new build is waiting.
   * @property {() => void} [install] Present while the browser offers to install.
   */

  /** @type {Shell} */
  const shell = { build: '__BUILD__' };
  Object.assign(window, { eqrShell: shell });

  /** @param {Partial<Shell>} news */
  function report(news) {
    Object.assign(shell, news);
    dispatchEvent(new Event('eqr-shell'));
  }

  function hasSimd() {
    // The smallest module with a function that takes a 128-bit vector.
    const module = new Uint8Array([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 5, 1, 0x60, 1, 0x7b, 0]);
    return typeof WebAssembly === 'object' && WebAssembly.validate(module);
  }

  /** @param {string} id */
  function explain(id) {
    const message = document.getElementById(id);
    if (message) message.hidden = false;
  }

  async function startApp() {
    // Create and Inspect are a second module, so that scanning never waits for the compilers.
    // This must agree with `route::current`, or each module would hand over to the other.
    const name = /^[#/]*(create|inspect)(\/|$)/.test(location.hash) ? 'eqr-studio' : 'eqr-app';
    const wasm = fetch(`${name}_bg.wasm`);
    const translations = fetch('translations.json').then((response) => response.json()).catch(() => ({}));
    const glue = await import(`./${name}.js`);
    shell.translations = await translations;
    await glue.default({ module_or_path: wasm });
  }

  /** @param {ServiceWorker} waiting */
  function moveTo(waiting) {
    navigator.serviceWorker.oncontrollerchange = () => location.reload();
    waiting.postMessage('take over');
  }

  /** @param {ServiceWorkerRegistration} registration */
  function review({ active, installing, waiting }) {
    if (active) active.postMessage('check');
    else if (!installing && !waiting) report({ isReady: false });
    if (active && waiting) report({ update: () => moveTo(waiting) });
  }

  async function stayOffline() {
    const workers = navigator.serviceWorker;
    workers.onmessage = ({ data }) => {
      report({ isReady: data.isReady });
      // Another tab may have moved to a new build. This one follows when its reader chooses.
      if (data.build !== shell.build) report({ update: () => location.reload() });
    };
    const registration = await workers.register('service-worker.js', { updateViaCache: 'none' });
    const follow = () => {
      if (registration.installing) registration.installing.onstatechange = () => review(registration);
      review(registration);
    };
    registration.onupdatefound = follow;
    follow();
    // Offline, or on a broken update, this fails and the current build carries on.
    if (registration.active) await registration.update().catch(() => {});
  }

  if (!hasSimd()) {
    explain('unsupported');
    return;
  }
  startApp().catch(() => explain('failed'));

  const keepCurrent = async () => {
    if (document.hidden) return;
    await stayOffline().catch(() => report({ isReady: Boolean(shell.isReady) }));
  };
  keepCurrent();
  addEventListener('online', keepCurrent);
  document.addEventListener('visibilitychange', keepCurrent);

  addEventListener('appinstalled', () => report({ install: undefined }));
  addEventListener('beforeinstallprompt', (event) => {
    event.preventDefault();
    const install = () => {
      report({ install: undefined });
      /** @type {Event & { prompt(): void }} */ (event).prompt();
    };
    report({ install });
  });
})();
