// The scanner that ships beside zxing-wasm, alternately, on the same grey pixels.

import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { readBarcodes } from 'zxing-wasm/reader';
import { grey, loadZxing } from '../support/pictures.js';
import { emptyFrame, loadScanner, seededRandom } from '../support/scanner.js';
import { ROOT } from '../support/site.js';
import { median, quantile, rounded, timed } from './measure.js';

const ROUNDS = 3;
const [scanner, zxingModule] = [await loadScanner(), await loadZxing()];

// The module's own entry for grey pixels, since `readBarcodes` would add a conversion from RGBA.
// It takes its options in the form that `readBarcodes` turns them into, so those are borrowed.
const zxingOptions = await (async () => {
  const original = zxingModule.readBarcodesFromPixmap;
  let borrowed;
  zxingModule.readBarcodesFromPixmap = (address, width, height, options) => original(address, width, height, (borrowed = options));
  await readBarcodes({ data: new Uint8ClampedArray(4), width: 1, height: 1 }, { formats: ['QRCode'], maxNumberOfSymbols: 1 });
  zxingModule.readBarcodesFromPixmap = original;
  return borrowed;
})();

function zxing({ pixels, width, height }) {
  const address = zxingModule._malloc(pixels.length);
  zxingModule.HEAPU8.set(pixels, address);
  const results = zxingModule.readBarcodesFromPixmap(address, width, height, zxingOptions);
  const payloads = Array.from({ length: results.size() }, (_, at) => results.get(at)).filter((result) => result.isValid);
  const read = payloads.map((result) => Buffer.from(result.bytes).toString('hex'));
  results.delete();
  zxingModule._free(address);
  return read;
}

/** Smoothed (for -1) or sharpened by the mean of each pixel's square of nine. */
function filtered({ pixels, width, height }, strength) {
  const changed = Uint8ClampedArray.from(pixels);
  for (let at = width + 1; at < pixels.length - width - 1; at++) {
    let sum = 0;
    for (let row = at - width; row <= at + width; row += width) sum += pixels[row - 1] + pixels[row] + pixels[row + 1];
    changed[at] = pixels[at] + strength * (pixels[at] - sum / 9);
  }
  return { pixels: changed, width, height };
}

function resized({ pixels, width, height }, factor) {
  const [across, down] = [Math.floor(width * factor), Math.floor(height * factor)];
  const pixel = (_, at) => pixels[Math.floor(Math.floor(at / across) / factor) * width + Math.floor((at % across) / factor)];
  return { pixels: new Uint8Array(across * down).map(pixel), width: across, height: down };
}

const RETRIES = [(image) => image, (image) => filtered(image, -1), (image) => filtered(image, 2), (image) => resized(filtered(image, -1), 0.5), (image) => filtered(resized(image, 2), -1)];
const zxingWithRetries = (image) => RETRIES.reduce((read, change) => (read.length > 0 ? read : zxing(change(image))), []);

const EMPTY_VIEW = emptyFrame(1);

/** As the camera shows it: an empty view, and then this frame three times. */
function live(image) {
  scanner.live(EMPTY_VIEW);
  return [1, 2, 3].flatMap(() => scanner.live(image));
}

/** From frames.json where there is one. Otherwise every image, whose folder is its kind. */
function casesIn(folder) {
  if (existsSync(join(folder, 'frames.json'))) return JSON.parse(readFileSync(join(folder, 'frames.json'), 'utf8'));
  const files = readdirSync(folder, { recursive: true }).filter((name) => /\.(png|jpe?g)$/i.test(name));
  return files.sort().map((file) => ({ file, kind: dirname(file) }));
}

function measure(folder) {
  const readers = { ours: scanner.still, zxing };
  return casesIn(folder).map(({ file, kind, payload_hex: expected }) => {
    const image = grey(readFileSync(join(folder, file)));
    const rounds = Array.from({ length: ROUNDS }, () => Object.values(readers).map((read) => timed(() => read(image))));
    const judged = (payloads) => ({
      isWrong: expected !== undefined && payloads.some((payload) => payload !== expected),
      isRead: expected ? payloads.includes(expected) : payloads.length > 0,
    });
    const outcome = (reader) => ({ ms: median(rounds.map((round) => round[reader][0])), ...judged(rounds[0][reader][1]) });
    return { kind, ours: outcome(0), zxing: outcome(1), live: judged(live(image)), retried: judged(zxingWithRetries(image)) };
  });
}

function summary(rows) {
  const of = (reader) => {
    const [outcomes, times] = [rows.map((row) => row[reader]), rows.map((row) => row[reader].ms)];
    const count = (property) => outcomes.filter((outcome) => outcome[property]).length;
    return { read: count('isRead'), wrong: count('isWrong'), median_ms: rounded(median(times)), p95_ms: rounded(quantile(times, 0.95)) };
  };
  const reads = (reader) => ({ read: rows.filter((row) => row[reader].isRead).length, wrong: rows.filter((row) => row[reader].isWrong).length });
  return { ours: of('ours'), zxing: of('zxing'), live: reads('live'), retried: reads('retried') };
}

function report(folder) {
  const rows = measure(folder);
  if (rows.length === 0) throw new Error(`no PNG or JPEG images in ${folder}`);
  const line = (some) => {
    const { ours, zxing, live, retried } = summary(some);
    const ratio = rounded(ours.median_ms / zxing.median_ms);
    return { images: some.length, ours: ours.read, live: live.read, zxing: zxing.read, 'zxing, retried': retried.read, 'ours ms': ours.median_ms, 'zxing ms': zxing.median_ms, ratio };
  };
  const kinds = [...new Set(rows.map((row) => row.kind))];
  console.log(folder);
  console.table({ ...Object.fromEntries(kinds.map((kind) => [kind, line(rows.filter((row) => row.kind === kind))])), all: line(rows) });
  console.log(JSON.stringify(summary(rows)));
}

/** Means, so that the costly searches which only some frames get are counted. It also warms both up. */
function reportEmptyFrames() {
  const frames = [1, 2, 3].map(emptyFrame);
  const times = Array.from({ length: 96 }, (_, at) => [scanner.live, zxing].map((read) => timed(() => read(frames[at % 3]))[0])).slice(32);
  const [ours, theirs] = [0, 1].map((reader) => times.reduce((sum, pair) => sum + pair[reader], 0) / times.length);
  console.log(`a live 1080p frame with no code: ours ${rounded(ours)} ms, zxing ${rounded(theirs)} ms, ratio ${rounded(ours / theirs)}`);
}

function reportWorstCases() {
  const [width, height, random] = [1920, 1080, seededRandom(1)];
  const ring = (place) => Math.abs((Math.floor(place / 4) % 9) - 4);
  const shades = {
    noise: () => random() * 256,
    'finder patterns': (_, at) => ([2, 4].includes(Math.max(ring(at % width), ring(at / width))) ? 220 : 30),
  };
  for (const [name, shade] of Object.entries(shades)) {
    const image = { width, height, pixels: Uint8Array.from({ length: width * height }, shade) };
    const [live, still] = [scanner.live, scanner.still].map((read) => Math.max(...Array.from({ length: 8 }, () => timed(() => read(image))[0])));
    console.log(`1080p of ${name}, at worst: ${rounded(live)} ms live, ${rounded(still)} ms as an image`);
  }
}

const corpus = resolve(ROOT, process.env.EQR_CORPUS ?? '../shared', 'scan');
const given = process.argv.slice(2).map((folder) => resolve(process.env.CALLED_FROM ?? '.', folder));
reportEmptyFrames();
reportWorstCases();
if (given.length > 0) given.forEach(report);
else if (existsSync(corpus)) ['everyday', 'hard', 'photos', 'regressions'].forEach((name) => report(join(corpus, name)));
else console.log(`skipped: no images at ${corpus}; set EQR_CORPUS or name a folder`);
