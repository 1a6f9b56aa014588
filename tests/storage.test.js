import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { appTests, onEveryPage, poll } from './support/app.js';
import { examplePath, file, laundry, tree } from './support/codes.js';
import { ROOT } from './support/site.js';
import { Studio } from './support/studio.js';

const test = appTests();
const FIXTURES = join(ROOT, 'tests/fixtures');
const entry = (app, name) => app.page.locator('.entry').filter({ hasText: name });

async function restore(app, records) {
  await app.page.evaluate((all) => Object.entries(all).forEach(([key, json]) => localStorage.setItem(key, json)), records);
  await app.reopen();
}

async function runsTheLaundryPoster(app) {
  await app.chooseImage(laundry());
  await app.tap('It leaks');
  await app.sees('Close the water tap');
}

const fillStorage = (app) =>
  app.page.evaluate(() => {
    for (let size = 1 << 22, key = 0; size >= 1; key++) {
      try {
        localStorage.setItem(key, 'x'.repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });

test('with storage full, a scanned program still runs and nothing saved is lost', async (app) => {
  await app.tap('Mountain trail', 'Close');
  await fillStorage(app);
  await runsTheLaundryPoster(app);
  await app.sees('Storage is full');
  await app.reopen();
  await entry(app, 'Mountain trail').waitFor();
  assert.equal(await app.page.locator('.entry').count(), 1);
});

test('with storage full, a draft survives leaving Create and is saved once there is room', async (app) => {
  await app.tap('Winter hut', 'Close');
  await fillStorage(app);
  await (await Studio.open(app)).write('print "Kept"');
  await app.sees('Not saved on this device');
  await app.tap('Close', 'Winter hut', 'Dismiss', 'Options', 'Delete');
  await poll(async () => (await app.stored())['eqr:draft:starter.qrtree']?.includes('Kept'));
});

test('a damaged record is removed only with a download of it', async (app) => {
  await restore(app, { 'eqr:settings:': '{"vers', 'eqr:parts:': '{"version":2}' });
  await app.tap('Dismiss', 'Dismiss', 'Settings');
  assert.match(readFileSync(await app.downloadFrom('Download and remove them'), 'utf8'), /^eqr:settings:\n\{"vers\n+$/);
  const { 'eqr:settings:': settings, ...rest } = await app.stored();
  assert.deepEqual([rest, JSON.parse(settings).data.verified_only], [{ 'eqr:parts:': '{"version":2}' }, true]);
});

test('settings that cannot be read let only verified codes run', async (app) => {
  await restore(app, { 'eqr:settings:': '{"vers' });
  await app.chooseImage(laundry());
  await app.sees('This code will not run');
});

test('imported drafts whose names clash are all kept, once', async (app) => {
  const draft = (text) => JSON.stringify({ version: 1, data: { text } });
  await restore(app, { 'eqr:draft:a.qrtree': draft('here') });
  const records = { 'eqr:draft:a.qrtree': draft('first'), 'eqr:draft:a-2.qrtree': draft('second') };
  await app.tap('Settings');
  for (const count of [2, 0]) {
    await app.pick('Import', file('backup.json', JSON.stringify({ version: 1, data: { records } })));
    await app.sees(`New items imported: ${count}`);
  }
  assert.deepEqual(Object.values(await app.stored()).sort(), ['first', 'here', 'second'].map(draft));
});

const blocked = onEveryPage(() =>
  Object.defineProperty(window, 'localStorage', {
    get() {
      throw new DOMException('scripted', 'SecurityError');
    },
  }),
);
test('with storage blocked, programs run and are listed for the visit', blocked, async (app) => {
  await runsTheLaundryPoster(app);
  await app.sees('This browser blocks storage');
  await app.tap('Close');
  await entry(app, 'What is wrong').waitFor();
});

for (const [record, notice] of [
  ['{"version":1,"data":{"na', 'is damaged and cannot be read'],
  ['{"version":1,"data":7}', 'is damaged and cannot be read'],
  ['{"version":2,"data":{}}', 'saved by a newer version'],
]) {
  test(`the record ${record} is reported and never overwritten`, async (app) => {
    await runsTheLaundryPoster(app);
    await app.tap('Close');
    const keys = [...Object.keys(await app.stored()), 'eqr:settings:', 'eqr:parts:'];
    const unreadable = Object.fromEntries(keys.map((key) => [key, record]));
    await restore(app, unreadable);
    await app.sees(notice);
    await app.tap('Settings');
    await app.page.getByRole('checkbox').uncheck();
    await app.tap('Close');
    await runsTheLaundryPoster(app);
    await app.tap('Dismiss', 'Close', 'Settings');
    await app.page.getByRole('checkbox').check();
    assert.deepEqual(await app.stored(), unreadable);
  });
}

test('two tabs see and keep each other\'s saves', async (app) => {
  const other = await app.anotherTab();
  await app.chooseImage(tree('print "From the first tab"'));
  await other.chooseImage(tree('print "From the second tab"'));
  for (const tab of [app, other]) {
    await tab.sees('Finished');
    await tab.tap('Close');
  }
  for (const tab of [app, other]) await Promise.all([entry(tab, 'first tab').waitFor(), entry(tab, 'second tab').waitFor()]);
});

test('everything exports to one file and imports again', async (app) => {
  await app.tap('Winter hut', 'Close', 'Settings');
  await app.pick('Add a key file', examplePath('example.pub'));
  await app.tap('Trust');
  await app.pick('Import a dictionary', file('120.yaml', 'language: en\nwords: [Oar]'));
  await app.sees('Dictionary 120 is saved');
  const backup = await app.downloadFrom('Export');
  const before = Object.entries(await app.stored()).filter(([key]) => !key.startsWith('eqr:run:'));
  await app.page.evaluate(() => localStorage.clear());
  await app.reopen('#/settings');
  await app.pick('Import', file('notes.json', '{"a": 1}'));
  await app.sees('not an eQR backup');
  await app.pick('Import', backup);
  await app.sees('This file trusts these publishers');
  await app.tap('Import and trust them');
  assert.deepEqual(await app.stored(), Object.fromEntries(before));
});

// A fixture is what a release stored. It is never edited, and every later build must open it.
for (const fixture of readdirSync(FIXTURES).filter((name) => name.startsWith('storage-'))) {
  test(`${fixture} opens whole`, async (app) => {
    await restore(app, JSON.parse(readFileSync(join(FIXTURES, fixture), 'utf8')));
    await app.sees('1 of 3 parts');
    for (const [name, ...expected] of [
      ['Our laundry', 'How many kilos', 'Quanti chili'],
      ['Winter hut', 'Verified by Example key'],
      ['How many loaves', 'How warm is the kitchen'],
      ['Ready?', 'Rudder'],
    ]) {
      await entry(app, name).click();
      await app.sees(new RegExp(expected.join('|')));
      await app.tap('Close');
    }
    assert.equal(await app.page.locator('.notice').count(), 0);
  });
}

test('a thousand programs are listed a page at a time and can be searched', async (app) => {
  await app.tap('Washing machine', 'Close');
  const [, json] = Object.entries(await app.stored()).find(([key]) => key.startsWith('eqr:program:'));
  await restore(app, Object.fromEntries(Array.from({ length: 1000 }, (_, n) => [`eqr:program:${n}`, json.replace('Washing machine', `Poster ${n} of Zoë`)])));
  await app.button('Show more').waitFor();
  assert.equal(await app.page.locator('.entry').count(), 30);
  await app.page.getByRole('searchbox').fill('poster 777 of ZOË');
  await app.until(() => document.querySelectorAll('.entry').length === 1);
  await entry(app, 'Poster 777').click();
  await app.button('It leaks').waitFor();
});
