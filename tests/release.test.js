// What a release holds, made by the script that the workflows call.

import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test as plainTest } from 'node:test';
import { appTests } from './support/app.js';
import { TARGET, guideExample, linksOf } from './support/codes.js';
import { DIST, ROOT, scratch } from './support/site.js';

const test = appTests();
const release = (words, env = {}) => execFileSync(join(ROOT, 'tools/release'), words, { encoding: 'utf8', stdio: 'pipe', env: { ...process.env, ...env } }).trim();

test('the zip of the site, unpacked under a path of a plain server, opens a link and then works offline', async (app) => {
  const root = scratch();
  execFileSync('python3', ['-m', 'zipfile', '-e', release(['site', DIST, scratch()]), join(root, 'some')]);
  assert.match(readFileSync(join(root, 'some/eqr/THIRD-PARTY-LICENCES.txt'), 'utf8'), /^leptos [\d.]+: MIT[^]*Permission is hereby granted/m);
  await app.page.goto('about:blank');
  await app.site.stop();
  const server = spawn('python3', ['-u', '-m', 'http.server', String(app.site.port), '--bind', '127.0.0.1'], { cwd: root, stdio: ['ignore', 'pipe', 'ignore'] });
  const [trail, laundry] = ['trail', 'laundry'].map((name) => `http://127.0.0.1:${app.site.port}/some/eqr/${new URL(linksOf(guideExample(`${name}.qrtree`))[0]).hash}`);
  try {
    await once(server.stdout, 'data');
    await app.page.goto(trail);
    await app.tap('Someone is hurt', 'Close');
    await app.sees('Ready offline');
  } finally {
    server.kill();
    await once(server, 'exit');
  }
  await app.page.goto('about:blank');
  await (await app.context.newCDPSession(app.page)).send('Network.clearBrowserCache');
  await app.page.goto(laundry);
  await app.sees('What is wrong with the washing machine?');
});

plainTest('the command line is packed with its licences and completions, and has a checksum', () => {
  const [out, unpacked] = [scratch(), scratch()];
  const archive = release(['cli', join(TARGET, 'debug'), out]);
  execFileSync('tar', ['-xzf', archive, '-C', unpacked]);
  assert.match(execFileSync(join(unpacked, 'eqr/eqr'), ['--version'], { encoding: 'utf8' }), /^eqr \d/);
  assert.match(readFileSync(join(unpacked, 'eqr/completions/eqr.bash'), 'utf8'), /--labels/);
  const licences = readFileSync(join(unpacked, 'eqr/THIRD-PARTY-LICENCES.txt'), 'utf8');
  assert.match(licences, /^clap /m);
  assert.doesNotMatch(licences, /^\S+ [\d.]+: [AL]?GPL[^ ]*(,|$)/m);
  assert.equal(readFileSync(release(['checksums', out]), 'utf8'), `${createHash('sha256').update(readFileSync(archive)).digest('hex')}  ${basename(archive)}\n`);
});

plainTest('a tag that is not the version is refused', () => {
  assert.throws(() => release(['checksums', scratch()], { RELEASE_TAG: 'v99.0.0' }), /the tag is v99\.0\.0/);
});

plainTest('every action of a workflow is pinned to a commit', () => {
  const files = readdirSync(join(ROOT, '.github'), { recursive: true }).filter((name) => name.endsWith('.yml'));
  const used = files.flatMap((name) => readFileSync(join(ROOT, '.github', name), 'utf8').match(/(?<=uses: )\S+/g));
  assert.ok(used.length > 5);
  assert.deepEqual(used.filter((action) => !/^\.\/|@[\da-f]{40}$/.test(action)), []);
});
