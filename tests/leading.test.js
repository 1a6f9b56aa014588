// Guides that lead someone through: steps, remedies, pictograms, reports and long menus.

import assert from 'node:assert/strict';
import { test as plainTest } from 'node:test';
import axe from 'axe-core';
import { appTests } from './support/app.js';
import { linksOf, tree } from './support/codes.js';
import { Visitor, skipped } from './support/engines.js';
import { Site } from './support/site.js';

const test = appTests();
const AUDIT = `(async () => { if (!window.axe) { ${axe.source} } return (await window.axe.run({ preload: false, resultTypes: ['violations'] })).violations.map(({ id, nodes }) => id + nodes[0].html); })()`;
const fragmentOf = (source) => new URL(linksOf({ 'a.qrtree': source })[0]).hash;
const DRYER = '#@title Dryer 7\nchoose "What is wrong?"\nif "Cold" icon flame:\n  try "Wait."\n  report "mailto:desk@example.org"';

for (const engine of ['Chromium', 'Firefox', 'WebKit']) {
  plainTest(`${engine}: a guide made in Steps leads through tasks and two remedies to a report`, { timeout: 240_000, skip: skipped(engine) }, async () => {
    const [site, user] = [await new Site().start(), await Visitor.of(engine)];
    const audit = async () => engine === 'Chromium' && assert.deepEqual(await user.driver.run(AUDIT), []);
    const ticks = () => user.run(() => [...document.querySelectorAll('.checklist input')].map((box) => box.checked));
    try {
      await user.open(site.url);
      await user.sees('Ready offline');
      await site.stop();
      await user.tap('Create', 'New', 'A blank guide');
      await user.fill('Title', 'Dryer 7 & co');
      await user.fill('Question', 'What is wrong?');
      await user.fill('Answer 1', 'It stays cold');
      await user.tapIn('[aria-label="Answer 2"]', 'Delete the answer');
      await user.tap('Pictogram for “Answer 1”');
      await user.fill('Search the pictograms', 'FLAME fire');
      await audit();
      await user.tap('flame', 'Then: The end', 'Remedy to try');
      await user.fill('What to try', 'Choose a warmer programme.');
      await user.tap('Then: The end', 'Remedy to try');
      await user.fill('What to try', 'Press reset.');
      await user.tap('Then: The end', 'Report');
      await user.sees('Type one email address');
      await user.fill('Your email address', 'desk@example.org');
      await audit();
      await user.tap('3Press reset.', 'Add tasks to tick off');
      await user.fill('What to do', 'Unplug the dryer.');
      await user.tap('Add the next task');
      await user.fill('What to do', 'Press the red button.');
      await user.sees('No problems');
      const source = await user.run(() => JSON.parse(localStorage['eqr:draft:A blank guide.qrtree']).data.text);

      await user.open(site.url + fragmentOf(source));
      await user.until(() => document.querySelector('.choice use')?.getBBox().width > 10);
      await user.tap('It stays cold', 'No', '1Unplug the dryer.');
      await audit();
      await user.until(() => Object.keys(localStorage).some((key) => key.startsWith('eqr:run:') && localStorage[key].includes('"ticks":[') && !localStorage[key].includes('"ticks":[]')));
      await user.run(() => ((window.isOld = true), location.reload()));
      await user.until(() => !window.isOld);
      await user.sees('Press the red button.');
      assert.deepEqual(await ticks(), [true, false]);
      await user.tap('No');
      await user.fill('Anything to add?', 'Since 8? 100%');
      await user.until(() => /Report to .?desk@example\.org/.test(document.body.innerText));
      await audit();
      const link = new URL(await user.run(() => document.querySelector('.report a').href));
      assert.deepEqual([link.protocol, link.pathname, [...link.searchParams.keys()]], ['mailto:', 'desk@example.org', ['subject', 'body']]);
      assert.match(
        link.searchParams.get('body').replaceAll('\r', ''),
        /^Dryer 7 & co\n.*\d:\d\d.*\n\nWhat is wrong\?\n> It stays cold\nTried: Choose a warmer programme\.\nTried: Press reset\.\n\nSince 8\? 100%$/,
      );
    } finally {
      await user.driver.close();
      await site.stop();
    }
  });
}

test('a remedy that helps ends the run as solved', { path: fragmentOf(DRYER) }, async (app) => {
  await app.tap('Cold', 'Yes');
  await app.sees('Solved');
  assert.equal(await app.page.locator('.report').count(), 0);
});

test('a report that was not sent is offered again, until it is sent', { path: fragmentOf(DRYER) }, async (app) => {
  await app.tap('Cold', 'No');
  await app.page.getByRole('textbox').fill('Room 4');
  await app.tap('Close');
  await app.sees('Report not sent');
  await app.reopen(fragmentOf(DRYER));
  await app.tap('Show the report');
  await app.sees(/Tried: Wait\.\s+Room 4/);
  await app.page.evaluate(() => addEventListener('click', (event) => event.preventDefault()));
  await app.page.getByRole('link', { name: 'Send by email' }).click();
  await app.sees('Handed to your app');
  await app.tap('Restart');
  await app.seesNo('Report not sent');
});

test('Back and Restart take ticks away with their steps', { path: fragmentOf('step "First"\nchoose "Q"\nif "a":\n  step "Second"') }, async (app) => {
  const ticked = () => app.page.getByRole('checkbox', { checked: true }).count();
  await app.tap('a');
  for (const name of ['First', 'Second']) await app.page.getByRole('log').getByText(name).click();
  await app.tap('Back', 'a');
  await app.sees('Second');
  assert.equal(await ticked(), 1);
  await app.tap('Restart');
  await app.seesNo('Second');
  assert.equal(await ticked(), 0);
});

const holdPictograms = (app) => (app.site.faults['pictograms.svg'] = (response, body) => (app.release ??= []).push(() => response.setHeader('content-type', 'image/svg+xml').end(body)));
test('pictograms come after the first question, and move nothing', { path: fragmentOf(DRYER), before: holdPictograms }, async (app) => {
  const place = () => app.page.evaluate(() => document.querySelector('.choice span').getBoundingClientRect().toJSON());
  await app.sees('Cold');
  const before = await place();
  await app.until(() => document.querySelector('.choice use').getBBox().width === 0);
  delete app.site.faults['pictograms.svg'];
  for (const release of app.release) release();
  await app.until(() => document.querySelector('.choice use').getBBox().width > 10);
  assert.deepEqual(await place(), before);
});

test('a standard code with thirteen answers can be searched, and raises no keyboard', async (app) => {
  const names = ['Crème brûlée', 'Große Tür offen', ...Array.from({ length: 11 }, (_, at) => `E${at}`)];
  await app.chooseImage(tree(`input "Which?"\n${names.map((name) => `if "${name}": print "Got ${name}" exit\n`).join('')}print "None"`));
  const search = app.page.getByRole('searchbox');
  const shown = () => app.page.locator('.choice').filter({ visible: true }).allInnerTexts();
  await app.until(() => document.activeElement.matches('.prompt'));
  for (const [typed, found] of [['BRULEE cre', names[0]], ['tur grosse', names[1]]]) {
    await search.fill(typed);
    assert.deepEqual(await shown(), [found, 'Other']);
  }
  await search.fill('zzz');
  await app.sees('No answer has those words.');
  await search.fill('e10');
  await app.tap('E10');
  await app.sees('Got E10');
});
