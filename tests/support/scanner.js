import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DIST } from './site.js';

/** The scanner module that ships, outside a browser. */
export async function loadScanner() {
  const glue = await import(`data:text/javascript;base64,${readFileSync(join(DIST, 'eqr-scan-worker.js')).toString('base64')}`);
  const { memory } = glue.initSync({ module: readFileSync(join(DIST, 'eqr-scan-worker_bg.wasm')) });
  const scan = (isLive) => ({ pixels, width, height }) =>
    glue.scan_grey(pixels, width, height, isLive).payloads.map((payload) => Buffer.from(payload).toString('hex'));
  return { still: scan(false), live: scan(true), memory };
}

/** The same numbers from 0 to 1 on every run. */
export function seededRandom(seed) {
  let state = seed;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** A 1080p frame with no code: a shaded wall, a page of print and sensor noise. */
export function emptyFrame(seed) {
  const [width, height, random] = [1920, 1080, seededRandom(seed)];
  const strokes = Array.from({ length: 30_000 }, () => random() < 0.4);
  const pixels = Uint8Array.from({ length: width * height }, (_, at) => {
    const [x, y] = [at % width, Math.floor(at / width)];
    const isOnPage = x > 600 && x < 1300 && y > 100 && y < 1000;
    const isInk = isOnPage && y % 30 < 18 && strokes[Math.floor(y / 9) * 240 + Math.floor((x - 600) / 3)];
    return (isInk ? 50 : isOnPage ? 205 : 110 + x / 40) + (random() + random() - 1) * 7;
  });
  return { width, height, pixels };
}
