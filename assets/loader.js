// Starts the app, and tells it of the service worker and of installing through `window.eqrShell`.
// A classic script, so that a browser too old for the app still gets as far as saying why.
'use strict';

(() => {
  /**
   * @typedef {object} Shell
   * @property {string} build
   * @property {(name: string) => Promise<Response> | undefined} takeDownload One that began early.
   * @property {() => void} settle Lets the rest be downloaded, once a link has what it needs.
   * @property {() => Promise<void>} lookForUpdate
   * @property {(build: string) => void} follow Moves to the build that a worker turned out to be of.
   * @property {boolean} [isReady] Whether every file is cached. Absent until that is known.
   * @property {() => void} [update] Present while a new build is waiting.
   * @property {() => void} [install] Present while the browser offers to install.
   */

  /** @type {Record<string, number>} In bytes, uncompressed. */
  const SIZES = { /* __SIZES__ */ };
  const MODEL = 'guide-model.bin';
  /** The share of the module that is downloaded alone. */
  const HEAD_START = 0.8;
  /** A link that never settles must not keep the app from being cached. */
  const LONGEST_WAIT_MS = 20000;
  /** @type {Map<string, Promise<Response>>} */
  const downloads = new Map();
  const progress = { loaded: 0, total: 0 };
  const digits = /^#eqr=(\w*)/.exec(location.hash)?.[1];
  let isSettled = digits === undefined || Boolean(navigator.serviceWorker?.controller);

  /** @type {Shell} */
  const shell = { build: '__BUILD__', takeDownload, settle, lookForUpdate, follow };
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

  /**
   * @param {ReadableStreamDefaultReader<Uint8Array>} reader
   * @param {() => void} onChunk
   */
  async function showProgress(reader, onChunk) {
    const bar = document.querySelector('progress');
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      progress.loaded += chunk.value.length;
      if (bar) Object.assign(bar, { hidden: false, value: progress.loaded / progress.total });
      onChunk();
    }
  }

  /** @param {string} name */
  async function download(name, onChunk = () => {}) {
    const response = await fetch(name);
    const copy = navigator.serviceWorker?.controller ? null : response.clone().body;
    if (copy) showProgress(copy.getReader(), onChunk).catch(() => {});
    return response;
  }

  /**
   * The model follows just before the module ends, so that it arrives while the module starts.
   * @param {string} module
   */
  function downloadApp(module) {
    let wantsModel = mayBeGuide();
    progress.total = SIZES[module] + (wantsModel ? SIZES[MODEL] : 0);
    return download(module, () => {
      if (!wantsModel || progress.loaded < HEAD_START * SIZES[module]) return;
      wantsModel = false;
      const model = download(MODEL);
      model.catch(() => {});
      downloads.set(MODEL, model);
    });
  }

  /** @param {string} name */
  function takeDownload(name) {
    const begun = downloads.get(name);
    downloads.delete(name);
    return begun;
  }

  /** False where the header shows a part, or a standard code. The app fetches what a wrong guess left out. */
  function mayBeGuide() {
    if (!digits || !/^\d{17}/.test(digits)) return digits !== undefined;
    // The lowest byte comes first.
    const bytes = BigInt(digits.slice(0, 17)).toString(2).padStart(56, '0').match(/.{8}/g) ?? [];
    return !/^0*1(1|0{9}[01]0001)/.test(bytes.reverse().join(''));
  }

  /** @param {string} href */
  function style(href) {
    const link = Object.assign(document.createElement('link'), { rel: 'stylesheet', href });
    document.head.append(link);
    return new Promise((resolve) => Object.assign(link, { onload: resolve, onerror: resolve }));
  }

  async function startApp() {
    // Create and Inspect are a second module, so that scanning never waits for the compilers.
    // This must agree with `route::current`, or each module would hand over to the other.
    const isStudio = /^[#/]*(create|inspect)(\/|$)/.test(location.hash);
    const name = isStudio ? 'eqr-studio' : 'eqr-app';
    const wasm = downloadApp(`${name}_bg.wasm`);
    document.getElementById('shell')?.classList.toggle('linked', digits !== undefined);
    const styles = isStudio ? ['studio.css', 'steps.css', 'poster.css'].map(style) : [];
    const [glue] = await Promise.all([import(`./${name}.js`), ...styles]);
    await glue.default({ module_or_path: wasm });
  }

  /** @param {ServiceWorker} waiting */
  function moveTo(waiting) {
    navigator.serviceWorker.oncontrollerchange = () => location.reload();
    waiting.postMessage('take over');
  }

  /**
   * Only once for each build, since a cache may keep serving this page.
   * @param {string} build
   */
  function follow(build) {
    if (history.state?.followed === build) return;
    history.replaceState({ ...history.state, followed: build }, '');
    location.reload();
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
    const watch = () => {
      if (registration.installing) registration.installing.onstatechange = () => review(registration);
      review(registration);
    };
    registration.onupdatefound = watch;
    watch();
    // Offline, or on a broken update, this fails and the current build carries on.
    if (registration.active) await registration.update().catch(() => {});
  }

  async function keepCurrent() {
    if (document.hidden || !isSettled) return;
    await stayOffline().catch(() => report({ isReady: Boolean(shell.isReady) }));
  }

  function settle() {
    if (isSettled) return;
    isSettled = true;
    keepCurrent();
  }

  async function lookForUpdate() {
    isSettled = true;
    await keepCurrent();
    const registration = await navigator.serviceWorker?.getRegistration();
    const installing = registration?.active && registration.installing;
    if (installing) await new Promise((resolve) => installing.addEventListener('statechange', resolve));
    if (registration) review(registration);
  }

  if (!hasSimd()) {
    explain('unsupported');
    return;
  }
  startApp().catch(() => explain('failed'));

  keepCurrent();
  setTimeout(settle, LONGEST_WAIT_MS);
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
