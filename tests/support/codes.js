import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import QRCode from 'qrcode';
import { payloadsOnPaper } from './pictures.js';
import { ROOT, scratch } from './site.js';

export const TARGET = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? 'target');

export const eqr = (words, options = {}) => execFileSync(join(TARGET, 'debug/eqr'), words, { encoding: 'utf8', stdio: 'pipe', ...options });

/** The fixtures' standard trees take the place of the guides of the same names. */
export const examplePath = (name) => ['tests/fixtures', 'examples'].map((folder) => join(ROOT, folder, name)).find(existsSync);
export const guideExample = (name) => ({ [name]: readFileSync(join(ROOT, 'examples', name), 'utf8') });
export const example = (name) => ({ [name]: readFileSync(examplePath(name), 'utf8') });

export function file(name, content) {
  const path = join(scratch(), name);
  writeFileSync(path, content);
  return path;
}

/** Builds `{name: source}` and returns the paths of what was written, by extension. */
export function build(sources, ...flags) {
  const folder = scratch();
  for (const [name, text] of Object.entries(sources)) writeFileSync(join(folder, name), text);
  eqr(['build', ...Object.keys(sources), '-o', 'out', ...flags], { cwd: folder });
  const paths = readdirSync(join(folder, 'out')).sort().map((name) => join(folder, 'out', name));
  return Object.fromEntries(['png', 'eqr', 'pdf'].map((kind) => [kind, paths.filter((path) => path.endsWith(`.${kind}`))]));
}

/** The links of a program, at an address that no test visits. */
export function linksOf(sources, ...flags) {
  const paths = Object.entries(sources).map(([name, text]) => file(name, text));
  return eqr(['build', ...paths, '-o', scratch(), '--link', 'https://example.org/eqr/', ...flags]).match(/^https:\S+/gm);
}

/** As zxing-wasm reads them off a rasterised poster. */
export const linksOn = async (pdf) => (await payloadsOnPaper(pdf)).map((hex) => Buffer.from(hex, 'hex').toString());

/** The image of a one-part tree. */
export const tree = (source, ...flags) => build({ 'a.qrtree': source }, ...flags).png[0];
export const laundry = () => build(example('laundry.qrtree')).png[0];

/** Any text or bytes, drawn by an encoder that is not ours. */
export async function plainCode(content) {
  const segments = typeof content === 'string' ? content : [{ mode: 'byte', data: Buffer.from(content) }];
  return file('code.png', await QRCode.toBuffer(segments, { scale: 6 }));
}
