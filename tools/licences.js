// Prints the licences of all that some crates bundle. Takes a target, and the crates' names.

import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** @typedef {{ name: string, version: string, source: string | null, license: string | null, authors: string[], manifest_path: string }} Package */

const [target, ...crates] = process.argv.slice(2);
/** @param {string[]} words */
const cargo = (...words) => execFileSync('cargo', [...words, '--locked'], { encoding: 'utf8', maxBuffer: 1e8 });

const tree = cargo('tree', '--target', target, '--edges', 'normal,no-proc-macro', '--prefix', 'none', ...crates.map((name) => `--package=${name}`));
const linked = new Set(tree.split('\n').map((line) => line.split(' ', 2).join(' ')));
/** @type {Package[]} */
const packages = JSON.parse(cargo('metadata', '--format-version', '1', '--filter-platform', target)).packages;

/** Fonts and colour profiles have licences of their own, in folders below. @param {string} folder */
function licenceFiles(folder) {
  const names = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile() && /licen[cs]e|copying|notice|^ofl/i.test(entry.name));
  return names.filter(({ name }) => !/\.(rs|py|toml|json)$/.test(name)).map((entry) => join(entry.parentPath, entry.name));
}

/** @type {Map<string, string[]>} Each text, with the crates that it is for. */
const texts = new Map();
console.log('eQR bundles these libraries. Its text model was trained on sentences from Home Assistant (Apache-2.0), Chromium (BSD-3-Clause)');
console.log('and Mozilla Common Voice (CC0). Its pictograms are Material Design Icons (Apache-2.0) and Tabler Icons (MIT).\n');
for (const { name, version, source, license, authors, manifest_path: manifest } of packages) {
  if (!source || !linked.has(`${name} v${version}`)) continue;
  console.log(`${name} ${version}: ${license ?? 'see below'}${authors.length ? `, by ${authors.join(', ')}` : ''}`);
  for (const path of licenceFiles(dirname(manifest))) {
    const text = readFileSync(path, 'utf8').trim();
    texts.set(text, [...(texts.get(text) ?? []), name]);
  }
}
for (const [text, names] of texts) console.log(`\n${'='.repeat(78)}\nFor ${names.join(', ')}:\n\n${text}`);
