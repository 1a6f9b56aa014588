// Starts the app, and tells it of the service worker and of installing through `window.eqrShell`.
// It is put into the page, which saves a round trip. A classic script, so that a browser too old for the app still gets as far as saying why.
'use strict';

(() => {
  /**
   * @typedef {object} Shell
   * @property {string} build
   * @property {(name: string) => Promise<Response> | undefined} takeDownload One that began early.
   * @property {() => void} settle Lets the rest be downloaded, once a link has what it needs.
   * @property {() => Promise<void>} lookForUpdate
   * @property {(build: string) => void} follow Moves to the build that a worker turned out to be of.
   * @property {() => void} startApp For the small module, once its guide shows or it has none.
   * @property {boolean} isTouched Whether a tap is under way, which a new screen would swallow.
   * @property {string} [offline] What is cached: `none`, `reader` or `all`. Absent until that is known.
   * @property {() => void} [update] Present while a new build is waiting.
   * @property {() => void} [install] Present while the browser offers to install.
   */

  /** @type {Record<string, number>} In bytes, uncompressed. */
  const SIZES = { /* __SIZES__ */ };
  const MODEL = 'guide-model.bin';
  /** The share of the module that is downloaded alone. */
  const HEAD_START = 0.7;
  const LANGUAGES = '__LANGUAGES__'.split(' ');
  /** From a finger's lifting to its click. */
  const CLICK_MS = 400;
  /** A link that never settles must not keep the app from being cached. */
  const LONGEST_WAIT_MS = 20000;
  /** @type {Map<string, Promise<Response>>} */
  const downloads = new Map();
  const progress = { loaded: 0, total: 0 };
  const digits = /^#eqr=(\w*)/.exec(location.hash)?.[1];
  let isSettled = digits === undefined || Boolean(navigator.serviceWorker?.controller);

  /** @type {Shell} */
  const shell = { build: '__BUILD__', isTouched: false, takeDownload, startApp, settle, lookForUpdate, follow };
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

  /** This runs before the body is parsed. */
  const parsed = new Promise((resolve) => addEventListener('DOMContentLoaded', resolve));

  /** @param {string} id */
  function explain(id) {
    parsed.then(() => document.getElementById(id)?.removeAttribute('hidden'));
  }

  /**
   * @param {ReadableStreamDefaultReader<Uint8Array>} reader
   * @param {() => void} onChunk
   */
  async function showProgress(reader, onChunk) {
    await parsed;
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

  /** @param {string} name */
  function beginDownload(name) {
    const begun = download(name);
    begun.catch(() => downloads.delete(name));
    downloads.set(name, begun);
  }

  /**
   * The model follows just before the module ends, so that it arrives while the module starts.
   * @param {string} module
   */
  function downloadModule(module) {
    let wantsModel = mayBeGuide() && !downloads.has(MODEL);
    progress.total += SIZES[module] + (wantsModel ? SIZES[MODEL] : 0);
    return download(module, () => {
      if (!wantsModel || progress.loaded < HEAD_START * SIZES[module]) return;
      wantsModel = false;
      beginDownload(MODEL);
    });
  }

  /**
   * As a copy, since both modules may want it.
   * @param {string} name
   */
  function takeDownload(name) {
    return downloads.get(name)?.then((response) => response.clone());
  }

  /** The first bits of the link's payload. Empty if it is too short to tell. */
  function header() {
    const [, decimal, letters] = /^(?:(\d{17})|a.{3}([a-z\d]{14}))/i.exec(digits ?? '') ?? [];
    if (!decimal && !letters) return '';
    const number = decimal ? BigInt(decimal) : [...letters].reduce((sum, sign) => 36n * sum + BigInt(parseInt(sign, 36)), 0n);
    // The lowest byte comes first.
    return (number.toString(2).padStart(decimal ? 56 : 72, '0').match(/.{8}/g) ?? []).reverse().join('');
  }

  /** False where the header shows a part, or a standard code. The app fetches what a wrong guess left out. */
  function mayBeGuide() {
    return digits !== undefined && !/^0*1(1|0{9}[01]0001)/.test(header());
  }

  /** For a whole guide with no signature and no lock, on a device that has no settings to honour. */
  function mayStartEarly() {
    const isPlain = mayBeGuide() && /^0*10{5}/.test(header());
    try {
      return isPlain && !navigator.serviceWorker?.controller && !history.state && !Object.keys(localStorage).some((key) => key.startsWith('eqr:'));
    } catch {
      return false;
    }
  }

  /** @param {string} href */
  function style(href) {
    const link = Object.assign(document.createElement('link'), { rel: 'stylesheet', href });
    document.head.append(link);
    return new Promise((resolve) => Object.assign(link, { onload: resolve, onerror: resolve }));
  }

  /**
   * @param {string} name
   * @param {string[]} styles
   */
  async function startModule(name, styles = []) {
    const wasm = downloadModule(`${name}_bg.wasm`);
    const [glue] = await Promise.all([import(`./${name}.js`), parsed.then(() => Promise.all(styles.map(style)))]);
    await glue.default({ module_or_path: wasm });
  }

  function startApp() {
    // Create and Inspect are a second module, so that scanning never waits for the compilers.
    // This must agree with `route::current`, or each module would hand over to the other.
    const isStudio = /^[#/]*(create|inspect)(\/|$)/.test(location.hash);
    const starting = isStudio ? startModule('eqr-studio', ['studio.css', 'steps.css', 'poster.css']) : startModule('eqr-app');
    starting.catch(async () => {
      explain('failed');
      // The host may have only a newer build's files.
      await lookForUpdate();
      if (!document.getElementById('early')) shell.update?.();
    });
  }

  function startEarly() {
    const language = navigator.languages.map((tag) => tag.split('-')[0]).find((tag) => tag === 'en' || LANGUAGES.includes(tag));
    if (language && language !== 'en') {
      const name = `languages/${language}.json`;
      downloads.set(name, fetch(name));
    }
    let lifted = 0;
    addEventListener('pointerdown', () => (clearTimeout(lifted), (shell.isTouched = true)), true);
    for (const end of ['pointerup', 'pointercancel']) {
      addEventListener(end, () => (lifted = setTimeout(() => (shell.isTouched = false), CLICK_MS)), true);
    }
    startModule('eqr-start').catch(startApp);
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
    else if (!installing && !waiting) report({ offline: 'none' });
    if (active && waiting) report({ update: () => moveTo(waiting) });
  }

  async function stayOffline() {
    const workers = navigator.serviceWorker;
    workers.onmessage = ({ data }) => {
      report({ offline: data.offline });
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
    await stayOffline().catch(() => report({ offline: shell.offline ?? 'none' }));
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
  parsed.then(() => document.getElementById('shell')?.classList.toggle('linked', digits !== undefined));
  if (mayStartEarly()) startEarly();
  else startApp();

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
