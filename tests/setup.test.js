// What ./dev says on machines that lack something. It gets a PATH of stand-ins, and installs nothing.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { onPath } from './support/app.js';
import { ROOT, scratch } from './support/site.js';

const RUST = { rustc: 'case $1 in --version) echo "rustc 1.95.0";; *) echo /nowhere;; esac', cargo: 'exit 9', rustup: 'exit 9' };
const NODE = { node: 'echo v20.19.0', npm: 'exit 9' };

function devWith(standIns, command = 'test') {
  const folder = scratch();
  for (const tool of ['bash', 'env', 'dirname', 'cut', 'sed', 'cat']) symlinkSync(onPath(tool), join(folder, tool));
  for (const [name, script] of Object.entries({ uname: 'echo Linux', cc: 'true', ...standIns })) writeFileSync(join(folder, name), `#!${onPath('sh')}\n${script}\n`, { mode: 0o755 });
  const { status, stderr } = spawnSync(join(ROOT, 'dev'), [command], { env: { PATH: folder, HOME: folder }, encoding: 'utf8', timeout: 10_000 });
  assert.deepEqual([status, stderr.includes('dev: installing')], [1, false], stderr);
  return stderr;
}

test('an old Node is named before anything is built', () => {
  assert.match(devWith({ ...RUST, node: 'echo v18.19.0', npm: 'exit 9', 'apt-get': 'exit 9' }), /Node 20 or later, and this is v18\.19\.0.*nodejs\.org/);
});

test('without Rust, and with no Debian package of it, the advice is rustup', () => {
  const advice = devWith({ ...NODE, 'apt-get': 'exit 9', 'apt-cache': 'exit 100' });
  assert.match(advice, /Rust 1\.92 or later.*rustup\.rs/);
  assert.doesNotMatch(advice, /rustc-web/);
});

test('without apt, all that is missing is named at once, in that system\'s terms', () => {
  const advice = devWith({ uname: 'echo Darwin' });
  for (const wanted of [/rustup\.rs/, /nodejs\.org/, /Chromium or Chrome/, /Firefox/, /brew install poppler/]) assert.match(advice, wanted);
  assert.doesNotMatch(advice, /apt-get|rustc-web|WebKit/);
  assert.doesNotMatch(devWith({ uname: 'echo Darwin' }, 'build'), /Firefox/);
});
