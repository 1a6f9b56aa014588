// One guide as a link code at each level of error correction, printed at one size. A stronger level
// mends more damage, and has smaller modules. A phone's own camera must read it, so the judge is zxing-wasm.

import { readFileSync } from 'node:fs';
import { build, guideExample } from '../support/codes.js';
import { asPng, grey, independentlyRead } from '../support/pictures.js';
import { seededRandom } from '../support/scanner.js';

const SHOTS = 150;

/** The code across `side` pixels, turned, blurred and noisy, with stains of paper's colour. */
function shot(code, random, stains) {
  const [side, angle, blur] = [200 + 400 * random(), random() * 6.3, 0.6 + 1.2 * random()];
  const spots = Array.from({ length: stains }, () => [0.6 * random() - 0.3, 0.6 * random() - 0.3, 0.04 + 0.08 * random()]);
  const [width, cos, sin] = [Math.ceil(side * 1.45), Math.cos(angle), Math.sin(angle)];
  const light = (x, y) => {
    const [across, down] = [(x * cos + y * sin) / side, (y * cos - x * sin) / side];
    if (Math.max(Math.abs(across), Math.abs(down)) >= 0.5 || spots.some(([left, top, radius]) => Math.hypot(across - left, down - top) < radius)) return 255;
    return code.pixels[Math.floor((down + 0.5) * code.height) * code.width + Math.floor((across + 0.5) * code.width)];
  };
  const offsets = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => [x * blur - width / 2, y * blur - width / 2]));
  const pixel = (_, at) => 45 + offsets.reduce((sum, [x, y]) => sum + light((at % width) + x, Math.floor(at / width) + y), 0) * 0.07 + 20 * (random() - 0.5);
  return asPng({ width, height: width, pixels: Uint8Array.from({ length: width * width }, pixel) });
}

const table = {};
for (const level of 'LMQH') {
  const code = grey(readFileSync(build(guideExample('trail.qrtree'), '--link', 'https://example.org/eqr/', '--ec', level).png[0]));
  table[level] = { modules: code.width / 8 - 8 };
  for (const [kind, stains] of Object.entries({ clean: 0, stained: 2 })) {
    let reads = 0;
    for (let seed = 1; seed <= SHOTS; seed++) reads += (await independentlyRead(shot(code, seededRandom(seed * 2654435761), stains))).length;
    table[level][`${kind}, of ${SHOTS}`] = reads;
  }
}
console.table(table);
