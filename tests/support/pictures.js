import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import jpeg from 'jpeg-js';
import { PNG } from 'pngjs';
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';
import { scratch } from './site.js';

/** A PNG or JPEG as one byte a pixel. */
export function grey(bytes) {
  const { width, height, data } = bytes[0] === 0x89 ? PNG.sync.read(bytes) : jpeg.decode(bytes, { useTArray: true, maxMemoryUsageInMB: 2048 });
  const pixels = new Uint8Array(width * height);
  for (let at = 0; at < pixels.length; at++) pixels[at] = (306 * data[4 * at] + 601 * data[4 * at + 1] + 117 * data[4 * at + 2] + 512) >> 10;
  return { width, height, pixels };
}

export function asPng({ width, height, pixels }) {
  return PNG.sync.write({ width, height, data: Buffer.from(pixels) }, { inputColorType: 0, colorType: 0, inputHasAlpha: false, deflateLevel: 1, filterType: 0 });
}

/** Codes side by side on a wall, a little askew. `side` is each one's width in pixels, and `blot` hides its middle. */
export function scene(paths, { blot = false, side = 560, width = 1920, height = 1080 } = {}) {
  const pixels = new Uint8Array(width * height).fill(150);
  const [cos, sin] = [Math.cos(0.06), Math.sin(0.06)];
  paths.forEach((path, index) => {
    const code = grey(readFileSync(path));
    const [middleX, middleY, scale] = [(width * (index + 0.5)) / paths.length, height / 2, code.width / side];
    const light = (x, y) => code.pixels[Math.floor(code.height / 2 + (y * cos - x * sin) * scale) * code.width + Math.floor(code.width / 2 + (x * cos + y * sin) * scale)];
    for (let y = -side * 0.6; y < side * 0.6; y++) {
      for (let x = -side * 0.6; x < side * 0.6; x++) {
        if (Math.max(Math.abs(x * cos + y * sin), Math.abs(y * cos - x * sin)) > side / 2 - 1) continue;
        if (blot && Math.hypot(x, y) < side / 3) continue;
        const sum = light(x - 0.25, y - 0.25) + light(x + 0.25, y - 0.25) + light(x - 0.25, y + 0.25) + light(x + 0.25, y + 0.25);
        pixels[Math.floor(middleY + y) * width + Math.floor(middleX + x)] = 35 + sum * 0.18;
      }
    }
  });
  return { width, height, pixels };
}

/** A video for Chromium's fake camera, ten frames a second. */
export function y4m(frames) {
  const { width, height } = frames[0];
  const colour = Buffer.alloc((width * height) / 2, 128);
  const parts = frames.flatMap(({ pixels }) => [Buffer.from('FRAME\n'), pixels, colour]);
  return Buffer.concat([Buffer.from(`YUV4MPEG2 W${width} H${height} F10:1 Ip A1:1 C420jpeg\n`), ...parts]);
}

/** zxing-wasm, from its own package rather than from the network. */
export function loadZxing() {
  const wasmBinary = readFileSync(createRequire(import.meta.url).resolve('zxing-wasm/reader/zxing_reader.wasm'));
  return prepareZXingModule({ overrides: { wasmBinary }, fireImmediately: true });
}

/** Every payload in an image file, in hex, as an independent decoder reads it. */
export async function independentlyRead(bytes) {
  await loadZxing();
  const results = await readBarcodes(new Uint8Array(bytes), { formats: ['QRCode'] });
  return results.map((result) => Buffer.from(result.bytes).toString('hex'));
}

/** The paths of a PDF's pages. */
export function rasterised(pdf, dotsAnInch = 150) {
  const folder = scratch();
  execFileSync('pdftoppm', ['-r', String(dotsAnInch), '-png', pdf, join(folder, 'page')]);
  return readdirSync(folder).map((name) => join(folder, name));
}

export async function payloadsOnPaper(pdf) {
  const payloads = [];
  for (const page of rasterised(pdf)) payloads.push(...(await independentlyRead(readFileSync(page))));
  return payloads.sort();
}

/** Each code of a PDF in reading order, with its page and its edges in millimetres, as zxing-wasm finds them. */
export async function codesOnPaper(pdf) {
  const dotsAnInch = 300;
  await loadZxing();
  const codes = [];
  for (const [page, path] of rasterised(pdf, dotsAnInch).entries()) {
    for (const { bytes, position } of await readBarcodes(new Uint8Array(readFileSync(path)), { formats: ['QRCode'], tryDownscale: false })) {
      const { topLeft, bottomRight } = position;
      const edges = [topLeft.x, topLeft.y, bottomRight.x, bottomRight.y].map((dots) => (dots * 25.4) / dotsAnInch);
      codes.push({ page, payload: Buffer.from(bytes).toString('hex'), edges });
    }
  }
  return codes.sort((a, b) => a.page - b.page || Math.trunc((a.edges[1] - b.edges[1]) / 5) || a.edges[0] - b.edges[0]);
}

export const payloadsOf = (paths) => paths.map((path) => readFileSync(path).toString('hex')).sort();

/** A JPEG that is red on its left and blue on its right, with a private note and an orientation in its EXIF. */
export function photo(width, height, orientation = 1) {
  const data = Buffer.alloc(4 * width * height);
  for (let at = 0; at < width * height; at++) data[4 * at + (at % width < width / 2 ? 0 : 2)] = 220;
  const tags = Buffer.from(`4d4d002a000000080001011200030000000100${orientation.toString(16).padStart(2, '0')}000000000000`, 'hex');
  const exif = Buffer.concat([Buffer.from('Exif\0\0'), tags, Buffer.from('taken at home')]);
  const plain = jpeg.encode({ width, height, data }, 80).data;
  return Buffer.concat([plain.subarray(0, 2), Buffer.from([0xff, 0xe1, 0, exif.length + 2]), exif, plain.subarray(2)]);
}
