// Create's PDFs beside the command line's: posters, labels, photos and batches.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test as plainTest } from 'node:test';
import { appTests } from './support/app.js';
import { build, eqr, examplePath, file, guideExample } from './support/codes.js';
import { Visitor, skipped } from './support/engines.js';
import { codesOnPaper, payloadsOnPaper, photo, rasterised } from './support/pictures.js';
import { Site } from './support/site.js';
import { Studio } from './support/studio.js';

const test = appTests();
const LAUNDRY = guideExample('laundry.qrtree')['laundry.qrtree'];
const DRYER = '#@link https://example.org/eqr/\n#@title Dryer {{Machine}}\n#@contact Room {{Room}}\nprint "This is {{Machine}}."\nreport "mailto:desk@example.org"\n';
const TABLE = 'Machine\tRoom\nA1\t4\n"B ""2"" {{Room}}"\t5\nC3\t6\n';
const tool = (name, ...words) => execFileSync(name, words, { encoding: 'utf8' });
/** The width and height of each JPEG in a PDF. */
const photosIn = (pdf) => tool('pdfimages', '-list', pdf).split('\n').filter((line) => line.includes('jpeg')).map((line) => line.trim().split(/ +/).slice(3, 5).map(Number));
const draft = async (app) => JSON.parse((await app.stored())['eqr:draft:starter.qrtree']).data.text;

async function inSource(app, text) {
  const studio = await Studio.openFresh(app);
  await app.tap('Source');
  await studio.write(text);
  return studio;
}

async function assertAlike(ours, theirs, count) {
  const [a, b] = [await codesOnPaper(ours), await codesOnPaper(theirs)];
  assert.equal(a.length, count);
  assert.deepEqual(a.map(({ page, payload }) => [page, payload]), b.map(({ page, payload }) => [page, payload]));
  for (const [at, { edges }] of a.entries()) assert.ok(edges.every((edge, side) => Math.abs(edge - b[at].edges[side]) <= 0.2), `${edges} and ${b[at].edges}`);
  return a;
}

test('Create and the command line put each code of a poster and of cards in the same place', async (app) => {
  const source = `#@link https://example.org/eqr/\n#@icon washing-machine\n#@contact Ask in room 4\n${LAUNDRY}`;
  const studio = await inSource(app, source);
  for (const paper of ['A5', 'Letter']) {
    await studio.choose('Paper', paper);
    await assertAlike(await studio.printed(), build({ 'a.qrtree': source }, '--poster', '--paper', paper).pdf[0], 1);
  }
  await studio.choose('Layout', 'Cards to cut out');
  await assertAlike(await studio.printed(), build({ 'a.qrtree': source }, '--cards', '--paper', 'letter').pdf[0], 6);
});

test('a batch fills labels in reading order from any place, and each code lies inside its label', async (app) => {
  const studio = await inSource(app, DRYER);
  await app.sees('with no table, readers see');
  await app.tap('Fill from a table');
  await app.page.getByRole('textbox', { name: /paste it here/ }).fill(TABLE);
  await app.tap('Use this table');
  await app.page.getByRole('combobox', { name: 'Preview' }).selectOption('Row 3: C3');
  await studio.preview.getByText('This is C3.').first().waitFor();
  assert.ok(await app.button('Download PDF').isDisabled());
  await app.tap('Make all 3 codes');
  await studio.choose('Layout', 'Labels');
  // The first label's corner, the size and the pitch, as their makers give them.
  for (const [name, columns, corner, size, pitch] of [['L7165', 2, [4.67, 13.03], [99.06, 67.73], [101.6, 67.73]], ['5163', 2, [3.97, 12.7], [101.6, 50.8], [106.36, 50.8]]]) {
    await studio.choose('Labels', name);
    await studio.choose('Start at label', '2');
    const built = build({ 'a.qrtree': DRYER }, '--each', file('rows.tsv', TABLE), '--labels', name, '--start', '2');
    const codes = await assertAlike(await studio.printed(), built.pdf[0], 3);
    for (const [row, { edges, payload }] of codes.entries()) {
      const start = [(row + 1) % columns, Math.floor((row + 1) / columns)].map((count, axis) => corner[axis] + count * pitch[axis]);
      assert.ok([0, 1].every((axis) => edges[axis] > start[axis] + 1.5 && edges[axis + 2] < start[axis] + size[axis] - 1.5), `${name}: ${edges}`);
      assert.ok(eqr(['run', Buffer.from(payload, 'hex').toString()]).includes(`This is ${['A1', 'B "2" {{Room}}', 'C3'][row]}.`));
    }
  }
});

test('a fault in a table is named, a batch can be cancelled, and a dense code is refused', async (app) => {
  await inSource(app, `#@link https://example.org/eqr/\n#@contact {{Room}}\n${LAUNDRY}`);
  const give = async (button, table) => {
    await app.tap(button);
    await app.pick('Choose a file', file('rows.csv', table));
  };
  await give('Fill from a table', 'Floor,Place\n1,2\n');
  await app.sees('The table has no column “Room”. It has: Floor, Place.');
  await give('Another table', 'Floor,Room\n1,2\n2,\n');
  await app.sees('Row 2 under the header has nothing in the column “Room”');
  await give('Another table', `Room\n${Array.from({ length: 2000 }, (_, at) => `R${at}`).join('\n')}`);
  await app.tap('Make all 2000 codes');
  await app.until(() => document.querySelector('.batch progress')?.value > 1);
  await app.tap('Cancel');
  await app.sees('Make all 2000 codes');
  assert.ok(await app.button('Print').isDisabled());
  await app.page.getByRole('combobox', { name: 'Layout' }).selectOption('Labels');
  await app.page.getByRole('combobox', { name: 'Labels' }).selectOption('L7160');
  await app.sees(/The code needs \d+ mm to scan well, and has room for 37 mm. These would do: L7165/);
});

test('a photo is turned upright, scaled down and stripped, and comes back from a backup', async (app) => {
  const studio = await Studio.openFresh(app);
  await app.pick('Add a photo', file('flap.jpg', photo(2400, 1200, 6)));
  await app.page.getByRole('textbox', { name: 'Caption on the poster' }).fill('The lower flap');
  await studio.preview.getByText(/picture 1/).waitFor();
  const pdf = await studio.printed();
  assert.deepEqual([photosIn(pdf), readFileSync(pdf).includes('taken at home')], [[[600, 1200]], false]);
  assert.match(tool('pdftotext', pdf, '-'), /The lower flap/);

  await app.reopen('#/settings');
  const backup = await app.downloadFrom('Export');
  await app.page.evaluate(() => (localStorage.clear(), new Promise((resolve) => (indexedDB.deleteDatabase('eqr').onsuccess = resolve))));
  await app.pick('Import', backup);
  await app.sees('Imported');
  await app.reopen();
  assert.deepEqual(photosIn(await (await Studio.openFresh(app)).printed()), [[600, 1200]]);
});

test('a damaged picture, a huge one and full storage each give a message and change nothing', async (app) => {
  await Studio.openFresh(app);
  const [before, whole] = [await draft(app), photo(800, 600)];
  for (const [name, content, message] of [
    ['cut.jpg', whole.subarray(0, whole.length / 2), 'It is damaged'],
    ['words.png', 'no picture', 'It is damaged'],
    ['huge.jpg', Buffer.concat([whole, Buffer.alloc(41e6)]), 'too large'],
  ]) {
    await app.pick('Add a photo', file(name, content));
    await app.sees(new RegExp(`${name}.*${message}`));
  }
  await app.page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    // A full disk aborts the transaction.
    IDBObjectStore.prototype.put = function (...values) {
      return [put.apply(this, values), this.transaction.abort()][0];
    };
  });
  await app.pick('Add a photo', file('fine.jpg', whole));
  await app.sees('There is no room to store the picture');
  assert.equal(await draft(app), before);
});

test('a script that Helvetica lacks is drawn, and the browser’s own Print gives the same page', async (app) => {
  const studio = await inSource(app, '#@title Стиральная машина\nprint "a"');
  const pdf = await studio.printed();
  assert.match(tool('pdfimages', '-list', pdf), /smask/);
  const own = file('own.pdf', await app.page.pdf({ format: 'A4' }));
  assert.deepEqual([rasterised(own).length, await payloadsOnPaper(own)], [1, await payloadsOnPaper(pdf)]);
});

plainTest('a batch can be signed and locked', () => {
  const key = file('passphrase', 'bolun ravek sotim dagup');
  const built = build({ 'a.qrtree': DRYER }, '--each', file('rows.tsv', TABLE), '--sign', examplePath('example.key'), '--passphrase-file', key);
  assert.equal(rasterised(built.pdf[0]).length, 3);
  assert.match(eqr(['run', built.eqr[2], '--trust', examplePath('example.pub'), '--verified-only', '--passphrase-file', key]), /This is C3/);
  assert.throws(() => eqr(['run', built.eqr[2]]), /locked/);
});

for (const engine of ['Chromium', 'Firefox', 'WebKit']) {
  plainTest(`${engine}: offline, the laundry poster with a logo is one page`, { timeout: 240_000, skip: skipped(engine) }, async () => {
    const [site, author] = [await new Site().start(), await Visitor.of(engine)];
    try {
      await author.open(site.url);
      await author.sees('Ready offline');
      await site.stop();
      await author.tap('Create');
      await author.sees('Your poster');
      await author.choose(file('laundry.qrtree', `#@contact Прачечная\n${LAUNDRY}`));
      await author.sees('Smoke or a burning smell');
      await author.tap('How the poster looks');
      await author.sees('Add a logo');
      await author.chooseIn('Add a logo', file('logo.jpg', photo(300, 200)));
      await author.until(() => Boolean(document.querySelector('.page-proof image')));
      const pdf = await author.downloadFrom('Download PDF');
      assert.deepEqual([rasterised(pdf).length, photosIn(pdf)], [1, [[300, 200]]]);
      assert.match(eqr(['run', file('code.eqr', Buffer.from((await payloadsOnPaper(pdf))[0], 'hex'))], { input: '1\n' }), /call 112/);
    } finally {
      await author.driver.close();
      await site.stop();
    }
  });
}
