// The scanner module that ships, on codes from an encoder that is not ours.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import QRCode from 'qrcode';
import { emptyFrame, loadScanner, seededRandom } from './support/scanner.js';

const scanner = await loadScanner();
const random = seededRandom(1);

function picture({ modules }, scale) {
  const side = (modules.size + 8) * scale;
  const isDark = (x, y) => Math.min(x, y) >= 0 && Math.max(x, y) < modules.size && modules.get(y, x);
  const pixel = (_, at) => (isDark(Math.floor((at % side) / scale) - 4, Math.floor(at / side / scale) - 4) ? 20 : 235);
  return { width: side, height: side, pixels: Uint8Array.from({ length: side * side }, pixel) };
}

/** As many bytes after `segments` as the code holds. They start with zeros. */
function filled(segments, options) {
  const bytes = Buffer.from(Array.from({ length: 3000 }, (_, at) => (at < 2 ? 0 : random() * 256)));
  const create = (length) => QRCode.create([...segments, { mode: 'byte', data: bytes.subarray(0, length) }], options);
  let length = 0;
  for (let step = 2048; step >= 1; step /= 2) {
    try {
      create(length + step);
      length += step;
    } catch {
      // Too long for this version.
    }
  }
  const payload = Buffer.concat([...segments.map(({ data }) => Buffer.from(data)), bytes.subarray(0, length)]);
  return [create(length), payload.toString('hex')];
}

test('versions 1 to 40 at all four levels read back byte for byte', () => {
  const mixed = [{ mode: 'numeric', data: '007' }, { mode: 'alphanumeric', data: 'A%' }];
  for (let version = 1; version <= 40; version++) {
    for (const [index, errorCorrectionLevel] of [...'LMQH'].entries()) {
      for (const segments of version === 1 && index === 3 ? [[]] : [[], mixed]) {
        const [code, payload] = filled(segments, { version, errorCorrectionLevel, maskPattern: (version + index) % 8 });
        assert.deepEqual(scanner.still(picture(code, 3)), [payload], `${version}-${errorCorrectionLevel}`);
      }
    }
  }
});

test('memory is flat over 2,000 frames', () => {
  const [code] = filled([], { version: 15, errorCorrectionLevel: 'H' });
  const readable = picture(code, 4);
  const blotted = { ...readable, pixels: readable.pixels.slice().fill(235, readable.width * 100, readable.width * 240) };
  const frames = [emptyFrame(1), readable, readable, blotted, readable];
  const sizes = [];
  let reads = 0;
  for (let frame = 1; frame <= 2000; frame++) {
    reads += Number(scanner.live(frames[frame % frames.length]).length > 0);
    if (frame % 200 === 0) sizes.push(scanner.memory.buffer.byteLength);
  }
  assert.deepEqual([new Set(sizes).size, reads > 1000], [1, true], String(sizes));
});
