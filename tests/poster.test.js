import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test as plainTest } from 'node:test';
import { appTests } from './support/app.js';
import { build, example, examplePath } from './support/codes.js';
import { payloadsOf, payloadsOnPaper, rasterised } from './support/pictures.js';
import { longTree } from './support/sources.js';

const test = appTests();
const textOf = (pdf) => execFileSync('pdftotext', [pdf, '-'], { encoding: 'utf8' });

plainTest('posters at 150 dpi give an independent decoder the same bytes', async () => {
  for (const paper of ['a4', 'letter']) {
    for (const [source, ...flags] of [[example('laundry.qrtree')], [{ 'a.qrtree': longTree(4) }], [{ 'a.qrtree': longTree(3) }, '--max-version', '40']]) {
      const built = build(source, '--poster', '--paper', paper, ...flags);
      assert.deepEqual(await payloadsOnPaper(built.pdf[0]), payloadsOf(built.eqr));
    }
  }
});

plainTest('long notes continue on further pages and lose no word', () => {
  const notes = Array.from({ length: 40 }, (_, n) => `#@note ${n} ${'Lorem <b> & ipsum '.repeat(12)}end${n}.\nprint ${n}`);
  const [pdf] = build({ 'a.qrtree': `#@title Ελληνικά и русский\n${notes.join('\n')}` }, '--poster').pdf;
  assert.ok(rasterised(pdf).length >= 3);
  const text = textOf(pdf);
  assert.match(text, /Ελληνικά\sи\sрусский/);
  assert.deepEqual([text.match(/end\d+\./g).length, text.match(/<b>/g).length], [40, 480]);
});

test('a signed poster in parts runs from one picture of its page', async (app) => {
  const [pdf] = build(example('hut.qrtree'), '--poster', '--sign', examplePath('example.key')).pdf;
  assert.match(textOf(pdf), /Part 1 of 2/);
  await app.chooseImage(...rasterised(pdf));
  await app.tap('Water', 'Yes');
  await app.sees('Fill the white can');
});
