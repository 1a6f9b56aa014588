import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test as plainTest } from 'node:test';
import axe from 'axe-core';
import { appTests } from './support/app.js';
import { eqr, file, tree } from './support/codes.js';
import { Visitor, skipped } from './support/engines.js';
import { independentlyRead, payloadsOnPaper } from './support/pictures.js';
import { Site } from './support/site.js';
import { Studio } from './support/studio.js';

const test = appTests();
const AUDIT = `(async () => { if (!window.axe) { ${axe.source} } return (await window.axe.run({ preload: false, resultTypes: ['violations'] })).violations.map(({ id, nodes }) => id + nodes[0].html); })()`;
const answer = (number) => `[role=group][aria-label="Answer ${number}"]`;
const run = (code, language, input) => eqr(['run', '--lang', language, code], { input });

/** Reads the code off the sheet that would be printed. */
async function printedCode(author) {
  await author.until(() => [...document.querySelectorAll('.codes button')].some((button) => button.textContent === 'Print' && !button.disabled));
  const svg = await author.run(() => document.querySelector('.page-proof .modules').outerHTML);
  const drawing = `<svg><path d="${[...svg.matchAll(/ d="([^"]*)"/g)].at(-1)[1]}"/></svg>`;
  return file('code.svg', drawing);
}

for (const engine of ['Chromium', 'WebKit']) {
  plainTest(`${engine}: offline, taps and typing make a guide with a join, a loop, a range, a warning and two languages`, { timeout: 240_000, skip: skipped(engine) }, async () => {
    const [site, author] = [await new Site().start(), await Visitor.of(engine)];
    const both = async (label, english, italian) => {
      await author.fill(label, english);
      await author.fill(`${label} (Italiano)`, italian);
    };
    try {
      await author.open(site.url);
      await author.sees('Ready offline');
      await site.stop();
      await author.tap('Create', 'New', 'A blank guide', 'Languages, notes and date', 'Add a language', 'Italiano');
      await both('Title', 'Dryer', 'Asciugatrice');
      await both('Question', 'What is wrong?', 'Che succede?');
      await both('Answer 1', 'Still damp', 'Ancora umido');
      await both('Answer 2', 'Smoke', 'Fumo');
      await author.sees('People who choose “Smoke” are told nothing.');
      await author.tapIn(answer(1), 'Then: The end', 'Question for a number');
      await both('Question', 'How many kilos?', 'Quanti chili?');
      await author.fill('Number', '6');
      await author.sees('Not in any range: at most 6.');
      await author.tapIn(answer(1), 'Then: The end', 'Message');
      await both('Message', 'Take some out.', 'Togline un poco.');
      await author.tap('Then: The end', 'Question with buttons');
      await both('Question', 'Did that help?', 'Risolto?');
      await both('Answer 1', 'Yes', 'Certo');
      await both('Answer 2', 'No', 'No');
      await author.tapIn(answer(2), 'Then: The end', '1. What is wrong?');
      await author.tapIn(answer(1), 'Then: The end', 'Message');
      await both('Message', 'Good.', 'Bene.');
      await author.tapIn('.step-list', '2…');
      await author.tap('Then: The end', 'Message');
      await both('Message', 'Clean the filter.', 'Pulisci il filtro.');
      await author.tap('Then: The end', '4. Did that help?');
      await author.tapIn('.step-list', '1…');
      await author.tapIn(answer(2), 'Then: The end', 'Warning');
      await both('Message', 'Unplug it.', 'Stacca la spina.');
      await author.sees('All translated');
      assert.deepEqual(await author.driver.run(AUDIT), []);
      assert.doesNotMatch(await author.run(() => document.querySelector('.create').innerText), /qrtree|goto|"/);

      const code = await printedCode(author);
      assert.match(run(code, 'en', 'Still damp\n7\nNo\nStill damp\n6\nYes\n'), /Take some out[^]*Did that help[^]*What is wrong[^]*Clean the filter[^]*Did that help[^]*Good\./);
      assert.match(run(code, 'it', 'Ancora umido\n2\nNo\nFumo\n'), /Quanti chili[^]*Pulisci il filtro[^]*Che succede[^]*Stacca la spina/);
    } finally {
      await author.driver.close();
      await site.stop();
    }
  });
}

const draftOf = async (app, name) => JSON.parse((await app.stored())[`eqr:draft:${name}.qrtree`]).data.text;

test('a guide is made by keyboard alone, and its printed poster reads back', async (app) => {
  await app.goOffline();
  const { keyboard } = app.page;
  const focusedName = () => app.page.evaluate(({ activeElement: on } = document) => (on.labels?.[0] ?? on).textContent.trim() || on.getAttribute('aria-label'));
  const reach = async (name) => {
    await app.page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    for (let tabs = 0; (await focusedName()) !== name; tabs++) {
      assert.ok(tabs < 80, `Tab never reaches ${name}`);
      await keyboard.press('Tab');
    }
  };
  const press = async (...names) => {
    for (const name of names) await reach(name).then(() => keyboard.press('Enter'));
  };
  const fill = (name, text) => reach(name).then(() => keyboard.type(text));
  await app.button('Create').waitFor();
  await press('Create');
  await app.button('New').waitFor();
  await press('New', 'A blank guide');
  await press('Languages, notes and date', 'Add a language', 'Italiano');
  const both = (name, english, italian) => fill(name, english).then(() => fill(`${name} (Italiano)`, italian));
  await both('Question', 'Is it "on"?', 'È acceso?');
  await both('Answer 1', 'Yes', 'Certo');
  await both('Answer 2', 'No', 'No');
  await press('Then: The end', 'Warning');
  await both('Message', 'Switch it on first.', 'Prima accendilo.');
  await press('Then: The end', '1. Is it "on"?', 'Go to that step', 'Then: The end', 'Question for a number');
  await both('Question', 'How many kilos?', 'Quanti chili?');
  await reach('Number').then(() => keyboard.press('Control+a'));
  await keyboard.type('6');
  await press('Then: The end', '3. Switch it on first.');
  await reach('Number');
  await press('Then: The end', 'Message');
  await both('Message', 'Open the lid.', 'Apri il coperchio.');
  await keyboard.press('Control+z');
  await app.sees('Not yet translated: Italiano.');
  await keyboard.press('Control+Shift+z');
  await app.sees('No problems');
  assert.deepEqual(await app.page.evaluate(AUDIT), []);
  const studio = Object.assign(new Studio(), { app, page: app.page });
  await studio.built();
  const [payload] = await payloadsOnPaper(await studio.printed());
  const code = file('a.eqr', Buffer.from(payload, 'hex'));
  assert.match(run(code, 'en', 'No\nYes\n6\n'), /Switch it on first[^]*Is it "on"\?[^]*How many kilos[^]*Open the lid\./);
  assert.match(run(code, 'it', 'Certo\n7\nCerto\n2\n'), /Quanti chili[^]*Prima accendilo[^]*È acceso[^]*Apri il coperchio/);
});

test('a limit that is typed with a thousands mark is not kept as a fraction', async (app) => {
  const studio = await Studio.open(app);
  await studio.write('inputs "Height?"\nifc > 9: print "High"\nelse: print "Low"');
  await app.tap('Steps');
  await app.page.getByRole('textbox', { name: 'Number', exact: true }).selectText();
  await app.page.keyboard.type('1,500');
  await app.page.locator('#step-1').click();
  await app.sees('Until then it stays 9.');
  assert.match(await draftOf(app, 'starter'), /ifc > 9:/);
});

test('Undo on a deletion brings that step back, and keeps what was typed since', async (app) => {
  const studio = await Studio.open(app);
  await studio.write('print "Open the lid."\nprint "Open the valve."');
  await app.tap('Steps', 'Delete the step');
  await app.page.locator('#step-0').click();
  await app.page.getByRole('textbox', { name: 'Message' }).fill('Close the valve.');
  await app.page.locator('.notices').getByRole('button', { name: 'Undo' }).click();
  assert.equal(await draftOf(app, 'starter'), 'print "Open the lid."\nprint "Close the valve."');
});

test('the poster’s own words are asked for in a language that the app lacks', async (app) => {
  const studio = await Studio.open(app);
  await studio.write('#@language pl\nprint "Cześć"');
  await app.tap('Steps');
  await app.sees('1 thing to check');
  const fields = await app.page.locator('.poster-words input').all();
  for (const [at, field] of fields.entries()) await field.fill(`Słowo ${at}`);
  await app.sees('No problems');
  await studio.built();
  assert.match(await app.page.locator('.page-proof').textContent(), /Słowo 0[^]*Słowo 3/);
});

test('a lock belongs to one draft, follows its name, and holds in another tab', async (app) => {
  const studio = await Studio.openFresh(app);
  const other = await app.anotherTab();
  await Studio.openFresh(other);
  await studio.unfold('Options');
  await app.tap('Lock with a passphrase');
  await other.sees('This guide was locked.');
  await app.tap('New', 'A guest flat');
  await studio.built();
  await app.seesNo('Locked with a passphrase');
  await studio.choose('File', 'starter');
  await app.tap('Rename, download or delete');
  await app.page.getByRole('textbox', { name: 'Name' }).fill('Safe');
  await app.tap('Rename');
  await studio.built();
  await app.sees('Locked with a passphrase');
  assert.deepEqual(Object.keys(await app.stored()).filter((key) => key.startsWith('eqr:lock:')), ['eqr:lock:Safe.qrtree']);
});

test('a sheet closes when another tab changes its cards, and Undo outlasts a look at Source', async (app) => {
  const studio = await Studio.open(app);
  const source = 'print "One"\nprint "Two"\nprint "Three"';
  await studio.write(source);
  await app.tap('Steps');
  const other = await app.anotherTab();
  await Studio.openFresh(other);
  await app.page.locator('#step-2').click();
  await app.tap('Then: The end');
  await app.sees('What comes next?');
  await other.tap('Delete the step', 'Source', 'Steps');
  await app.seesNo('What comes next?');
  await other.page.locator('.step-tools').getByRole('button', { name: 'Undo' }).click();
  assert.equal(await draftOf(other, 'starter'), source);
});

test('a draft that was locked is not printed open after a reload, nor with a mistyped passphrase', async (app) => {
  const studio = await Studio.openFresh(app);
  const field = app.page.getByRole('textbox', { name: 'Passphrase' });
  await studio.unfold('Options');
  await app.tap('Lock with a passphrase');
  await app.sees('Locked with a passphrase');
  const passphrase = await field.inputValue();
  await app.page.reload();
  await app.sees('This guide was locked.');
  assert.deepEqual([await app.button('Print').isDisabled(), await app.page.locator('.qr').count()], [true, 0]);
  await field.fill(`${passphrase}x`);
  await app.page.keyboard.press('Enter');
  await app.sees('not this poster’s passphrase');
  await field.fill(passphrase);
  await app.page.keyboard.press('Enter');
  await app.sees('Locked with a passphrase');
  await studio.built();
});

test('looking changes no byte, deleting says what is lost, and Try it starts from any card', async (app) => {
  await Studio.openFresh(app);
  const before = await draftOf(app, 'starter');
  await app.page.locator('.chart').getByRole('button', { name: 'Which light is on?' }).click();
  await app.tap('Try from here');
  await app.until(() => document.querySelector('.preview .said').textContent === 'Which light is on?' && document.querySelector('.running .step-card'));
  await app.tap('Delete the step');
  await app.sees('3 more steps would be lost');
  assert.equal(await draftOf(app, 'starter'), before);
  await app.tap('Delete');
  await app.sees('People who choose “Pages are pale” are told nothing.');
  await app.tap('Undo');
  assert.equal(await draftOf(app, 'starter'), before);
});

test('a source with errors says so, and shows what cards cannot as source', async (app) => {
  const studio = await Studio.open(app);
  await studio.source.fill('print "Fine"\nprnit "Slip"');
  await app.tap('Steps');
  await app.sees('a mistake that only Source can show');
  await app.page.locator('#step-1').click();
  await app.sees('prnit "Slip"');
  await app.tap('Show Source');
  assert.equal(await studio.cursorLine(), 2);
});

test('two tabs on one draft lose no edit, even if one has not heard of the other', async (app) => {
  await Studio.openFresh(app);
  const other = await app.anotherTab();
  await other.page.addInitScript(() => addEventListener('storage', (event) => event.stopImmediatePropagation(), true));
  await Studio.openFresh(other);
  await app.page.getByRole('textbox', { name: 'Title' }).fill('Copier');
  await other.until(() => localStorage['eqr:draft:starter.qrtree'].includes('Copier'));
  await other.page.getByRole('textbox', { name: 'Answer 2' }).fill('Pages are blank');
  await app.until(() => document.querySelector('#answer-1-0-').value === 'Pages are blank');
  assert.match(await draftOf(app, 'starter'), /Copier[^]*Pages are blank/);
});

const paste = (app, text) =>
  app.page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, text);

test('offline, pasted spreadsheet cells become a printable poster', async (app) => {
  const studio = await Studio.openOfflineWithImporters(app);
  await paste(app, 'Problem\tCause\tRemedy\r\nCold\tNo gas\t"Open the valve.\nThen wait."\r\n\tFlat battery\tChange it.\r\nLoud\tLoose lid\tTighten it.\r\n\tWorn fan\tCall us.\r\n');
  await app.page.locator('.asking').getByRole('checkbox', { name: 'Cause' }).check();
  await app.until(() => localStorage['eqr:draft:Pasted.qrtree'].includes('Cause?'));
  await app.tap('Continue');
  await studio.answer('Cold');
  await studio.built();
  const [payload] = await payloadsOnPaper(await studio.printed());
  assert.match(run(file('a.eqr', Buffer.from(payload, 'hex')), 'en', 'Cold\nNo gas\n'), /Open the valve\.\nThen wait\./);
});

test('what an import guessed is shown before anything can be printed, and the chart comes back', async (app) => {
  const studio = await Studio.openFresh(app);
  await app.pick('Open', file('oven.mmd', 'graph TD\n a{Hot?} -->|Yes| b[Wait]\n a -->|No| c[Open it]\n d[Stray box]'));
  await app.sees('no arrow touches "Stray box"');
  await app.page.keyboard.press('Escape');
  await app.page.reload();
  await app.sees('1 thing to check before you print');
  assert.deepEqual([await app.button('Print').isDisabled(), await studio.codes.count()], [true, 0]);
  await app.tap('I have read this');
  await studio.built();
  await app.tap('Rename, download or delete');
  assert.match(readFileSync(await app.downloadFrom('Download as a flowchart (Mermaid)'), 'utf8'), /flowchart TD[^]*Hot\?[^]*Open it/);
});

test('the image of a printed code opens as steps, and a file that is no chart is refused', async (app) => {
  const studio = await Studio.openFresh(app);
  await app.pick('Open', tree('input "Lost source?"\nif "Yes": print "Found"\nelse: print "Fine"'));
  await studio.answer('Yes');
  await studio.built();
  assert.equal((await independentlyRead(readFileSync(await app.downloadFrom('PNG')))).length, 1);
  await app.pick('Open', file('letter.csv', 'Dear all\nnothing here'));
  await app.sees('no headings, lists');
});

test('the reader loads none of the studio', { serviceWorkers: 'block' }, async (app) => {
  await app.tap('Winter hut', 'Heat');
  assert.deepEqual(app.site.requests.filter((name) => /studio|import|steps|poster|languages/.test(name)), []);
});
