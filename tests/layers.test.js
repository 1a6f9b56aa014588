// Cargo keeps the crates in order. This keeps the modules inside the app's crates in order.

import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { ROOT } from './support/site.js';

/** Lowest first. */
const LAYERS = {
  src: ['scanning', 'examples', 'screens'],
  'crates/eqr-ui/src': ['platform', 'words', 'controls', 'shell', 'player', 'opening', 'early'],
  'crates/eqr-studio/src': ['chart', 'drawing', 'steps', 'worker', 'page'],
};

test('no module of the app uses a layer above it', () => {
  for (const [folder, layers] of Object.entries(LAYERS)) {
    for (const name of readdirSync(join(ROOT, folder), { recursive: true }).filter((name) => name.endsWith('.rs') && !/^(lib|main)\.rs/.test(name))) {
      const own = layers.indexOf(name.split(/[/.]/)[0]);
      assert.ok(own >= 0, `${folder}/${name} is in no layer`);
      const paths = readFileSync(join(ROOT, folder, name), 'utf8').match(/\b(crate|super(::super)+)::(\{[^;]*|\w+)/g) ?? [];
      assert.deepEqual(layers.slice(own + 1).filter((above) => paths.some((path) => new RegExp(`(::|[{ ])${above}\\b`).test(path))), [], `${folder}/${name}`);
    }
  }
});

test('the modules of Create import each other in no circle', () => {
  for (const folder of ['crates/eqr-studio/src/page', 'crates/eqr-studio/src/page/steps']) {
    const modules = readdirSync(join(ROOT, folder)).filter((name) => name.endsWith('.rs') && name !== 'mod.rs').map((name) => name.slice(0, -3));
    const uses = (name) => {
      const paths = readFileSync(join(ROOT, folder, `${name}.rs`), 'utf8').match(/(?<!::)\bsuper::(\{[^;]*|\w+)/g) ?? [];
      return modules.filter((other) => paths.some((path) => new RegExp(`(::|[{ ])${other}\\b`).test(path)));
    };
    const visit = (path) => {
      for (const next of uses(path.at(-1))) {
        assert.ok(!path.includes(next), [...path, next].join(' → '));
        visit([...path, next]);
      }
    };
    for (const name of modules) visit([name]);
  }
});
