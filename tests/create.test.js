import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { appTests, poll } from './support/app.js';
import { build, example, examplePath, file, laundry } from './support/codes.js';
import { independentlyRead, payloadsOf, payloadsOnPaper } from './support/pictures.js';
import { longTree } from './support/sources.js';
import { Studio } from './support/studio.js';

const LAPTOP = { viewport: { width: 1280, height: 800 } };
const appTest = appTests();
const test = (name, body) => appTest(name, LAPTOP, body);

test('offline, a tree is typed with a mistake, mended, previewed and scanned from the screen', async (app) => {
  await app.goOffline();
  const studio = await Studio.open(app);
  const { keyboard } = app.page;
  await studio.source.fill('');
  await keyboard.type('input "Is the lamp lit?"\nif "Yes":\nprint "Press Start."\n');
  await keyboard.press('Backspace');
  await keyboard.type('elif "No":\nprint "Check the fuse."');
  await app.page.locator('.line.error[data-number="4"]').waitFor();
  assert.equal(await studio.codes.count(), 0);

  await app.tap('Line 4');
  assert.equal(await studio.cursorLine(), 4);
  for (let letter = 0; letter < 2; letter++) await keyboard.press('ArrowRight');
  await keyboard.type('se ');
  await studio.built();
  const source = 'input "Is the lamp lit?"\nif "Yes":\n    print "Press Start."\nelse if "No":\n    print "Check the fuse."';
  assert.equal(await studio.source.inputValue(), source);
  await studio.answer('No');
  await studio.preview.getByText('Check the fuse.').waitFor();

  const screenshot = await studio.codes.screenshot();
  assert.deepEqual(await independentlyRead(screenshot), payloadsOf(build({ 'a.qrtree': source }).eqr));
  await app.tap('Close');
  await app.chooseImage(file('screen.png', screenshot));
  await app.tap('No');
  await app.sees('Check the fuse.');
});

test('the printed page is read by an independent decoder, on both papers, for one part and four', async (app) => {
  const studio = await Studio.open(app);
  await studio.unfold('Options');
  for (const [source, parts] of [[example('laundry.qrtree')['laundry.qrtree'], 1], [longTree(4), 4]]) {
    await studio.write(source);
    const expected = payloadsOf(build({ 'a.qrtree': source }).eqr);
    for (const [paper, size] of [['Letter', /612 x 792/], ['A4', /59\d\.?\d* x 84\d/]]) {
      await studio.choose('Paper', paper);
      const pdf = await studio.printed();
      assert.match(execFileSync('pdfinfo', [pdf], { encoding: 'utf8' }), size);
      assert.deepEqual([await payloadsOnPaper(pdf), expected.length], [expected, parts]);
    }
  }
});

test('options and a key give the files of the command line, and the key is never stored', async (app) => {
  const studio = await Studio.open(app);
  await studio.openFiles(examplePath('trail.qrtree'));
  await studio.unfold('Options');
  await studio.choose('Damage that a code survives', '15%');
  await studio.choose('Largest code', { value: '40' });
  await app.page.getByRole('checkbox', { name: /Compact/ }).check();
  await app.pick('Sign with a key file', examplePath('example.key'));
  await app.sees('Signing as Example key');
  await studio.built();
  const expected = build(example('trail.qrtree'), '--ec', 'M', '--max-version', '40', '--compact', '--sign', examplePath('example.key'));
  assert.deepEqual(readFileSync(await app.downloadFrom('.eqr')), readFileSync(expected.eqr[0]));
  assert.deepEqual(await independentlyRead(readFileSync(await app.downloadFrom('PNG'))), payloadsOf(expected.eqr));
  const secret = readFileSync(examplePath('example.key'), 'utf8').split(/[\s:]/).sort((a, b) => b.length - a.length)[0];
  assert.ok(!JSON.stringify(await app.stored()).includes(secret));
});

test('a reload loses no draft, a UTF-16 file opens, and drafts are exported', async (app) => {
  const studio = await Studio.open(app);
  await studio.source.fill('print "Half a thou');
  await app.page.reload();
  await app.sees('Mend the errors');
  assert.equal(await studio.source.inputValue(), 'print "Half a thou');

  await app.pick('Open', file('caffè.qrtree', Buffer.from('\ufeffprint "Caffè"\r\nprint "Tè"\r\n', 'utf16le')));
  await studio.preview.getByText('Caffè').waitFor();
  await app.tap('Rename, download or delete');
  assert.match(readFileSync(await app.downloadFrom('Download the source'), 'utf8'), /^print "Caffè"\r?\nprint "Tè"/);
  await app.tap('Delete', 'Undo');
  await studio.preview.getByText('Tè').waitFor();
  await app.tap('Close', 'Settings');
  const { records } = JSON.parse(readFileSync(await app.downloadFrom('Export'), 'utf8')).data;
  assert.deepEqual(Object.keys(records).sort(), ['eqr:draft:caffè.qrtree', 'eqr:draft:starter.qrtree']);
});

test('markup in a title, note or message stays text', async (app) => {
  const markup = '<img src=x onerror=alert(1)></svg>';
  const studio = await Studio.open(app);
  await studio.write(`#@title T${markup}\n#@note 1 N${markup}\nprint "M${markup}"\nprint 1`);
  await app.page.locator('.chart').getByText(`M${markup}`).waitFor();
  assert.equal(await app.page.locator('img[src=x]').count(), 0);
  assert.doesNotMatch(readFileSync(await app.downloadFrom('SVG'), 'utf8'), /<img/);
  const text = execFileSync('pdftotext', [await studio.printed(), '-'], { encoding: 'utf8' }).replace(/\s+/g, ' ');
  assert.ok(text.includes(`T${markup}`) && text.includes(`N${markup}`), text);
});

test('the flowchart lights the path of the preview, marks dead ends and leads to lines', async (app) => {
  const studio = await Studio.open(app);
  await studio.write('input "Colour?"\nif "Red":\n    print "Stop, and wait for a long while."\nelse if "Green":\n    print "Go."');
  await studio.answer('Green');
  const lit = () => app.page.locator('.node.lit').allTextContents();
  await poll(async () => (await lit()).length === 3);
  assert.deepEqual(await lit(), ['Colour?', 'Green', 'Go.']);
  assert.match(await app.page.locator('.node').filter({ hasText: 'Dead end' }).textContent(), /^Other/);
  await app.page.locator('.node').getByText('Go.').click();
  assert.equal(await studio.cursorLine(), 5);
  await studio.unfold('Texts that take the most room');
  assert.match(await app.page.locator('.costs li').first().textContent(), /^Stop, and wait.*2\d\d bits$/);
});

test('every template builds, and modules and dictionaries work across files', async (app) => {
  const studio = await Studio.openFresh(app);
  await app.tap('Source');
  for (const template of ['Washing machine', 'Mountain trail', 'Walking time', 'URM', 'Simpla (S-code)', 'AssetLan', 'Expr', 'A program on two codes']) {
    await studio.startFrom(template);
    await studio.built();
    assert.equal(await app.page.locator('.problems :is(.error, .warning)').count(), 0, template);
  }
  await app.type('2', '2', '25');
  await app.sees('Mix with 900 g');
  assert.equal(await studio.codes.count(), 2);
  await studio.startFrom('Dictionary');
  await app.sees('A dictionary has no code');
  await studio.startFrom('Questions and answers');
  await studio.write('#@dictionary 100 boats\nprint boats[1]');
  await studio.preview.getByText('Tie up at the jetty.').waitFor();
});

test('in a source of 2,000 lines only those in view are drawn, and typing can be undone', async (app) => {
  const studio = await Studio.open(app);
  const source = Array.from({ length: 2000 }, (_, line) => `print "${line}"`).join('\n');
  await studio.write(source);
  await app.page.keyboard.type('\noops');
  await app.page.locator('.line.error[data-number="2001"]').waitFor();
  assert.ok((await app.page.locator('.line').count()) < 100);
  while ((await studio.source.inputValue()) !== source) await app.page.keyboard.press('Control+z');
  await studio.built();
  for (const key of ['Control+a', 'Tab']) await studio.source.press(key);
  assert.equal(await studio.source.inputValue(), source.replace(/^/gm, '    '));
});

appTest('scanning and running load none of the compilers', { serviceWorkers: 'block' }, async (app) => {
  await app.scan(laundry());
  await app.tap('It leaks');
  await app.sees('Close the water tap');
  assert.deepEqual([...new Set(app.site.requests.filter((name) => name.endsWith('.wasm')))], ['eqr-app_bg.wasm', 'eqr-scan-worker_bg.wasm']);
});

test('a file that is opened again keeps its name, so that imports find the new text', async (app) => {
  const studio = await Studio.open(app);
  for (const word of ['old', 'new']) {
    const main = file('main.qrprog', `import { say } from "./lib";\nfn main() { say(); } # ${word}`);
    await studio.openFiles(file('lib.qrprog', `fn say() { print "${word} dose"; }`), main);
    await studio.preview.getByText(`${word} dose`).waitFor();
  }
  assert.match((await app.stored())['eqr:draft:lib-2.qrprog'], /old dose/);
});

test('undo never brings one draft\'s text into another', async (app) => {
  const studio = await Studio.open(app);
  await studio.openFiles(file('one.qrtree', 'print "One"'), file('two.qrtree', 'print "Two"'));
  await studio.source.press('Control+a');
  await app.page.keyboard.type('print 2');
  await studio.choose('File', 'one.qrtree');
  for (let press = 0; press < 3; press++) await studio.source.press('Control+z');
  assert.equal(await studio.source.inputValue(), 'print "One"');
});

test('a dictionary draft changes the preview, and cannot replace a built-in one', async (app) => {
  const studio = await Studio.open(app);
  await studio.openFiles(file('100.yaml', 'language: en\nwords: [Oar]'), file('a.qrtree', '#@dictionary 100 boats\nprint boats[0]'));
  await app.page.getByRole('combobox', { name: 'File' }).selectOption('100.yaml');
  await studio.source.fill('id: 1\nlanguage: en\nwords: [Sail]');
  await app.sees('is built in, with other words');
  await studio.source.fill('language: en\nwords: [Sail]');
  await app.sees('No problems');
  await studio.choose('File', 'a.qrtree');
  await studio.preview.getByText('Sail').waitFor();
});

test('a loosely spelled address opens a screen and stays there', async (app) => {
  await app.reopen('#create');
  await app.sees('Your poster');
  await app.reopen('#/create?from=mail');
  await app.button('Scan').waitFor();
});
