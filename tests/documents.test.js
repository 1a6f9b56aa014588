// From the document that an author has to its poster.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { appTests } from './support/app.js';
import { eqr, file } from './support/codes.js';
import { payloadsOnPaper, photo } from './support/pictures.js';
import { Studio } from './support/studio.js';
import { DRYER, wordFile } from './support/word.js';

const test = appTests();

test('offline and with no typing, a Word file becomes a PDF with its picture and without the unticked part', async (app) => {
  const studio = await Studio.openOfflineWithImporters(app);
  await app.pick('Open', wordFile('dryer.docx', DRYER.toSpliced(11, 0, '[picture]'), photo(400, 300)));
  await app.page.locator('.import-size').getByText(/^1 code/).waitFor();
  await app.page.getByRole('checkbox', { name: 'Warranty' }).uncheck();
  await app.until(() => !localStorage['eqr:draft:dryer.qrtree'].includes('serviced'));
  await app.tap('Continue');
  const pdf = await studio.printed();
  assert.match(execFileSync('pdfimages', ['-list', pdf], { encoding: 'utf8' }), /400 +300 .*jpeg/);
  const said = eqr(['run', file('a.eqr', Buffer.from((await payloadsOnPaper(pdf))[0], 'hex'))], { input: 'Clothes stay damp\n' });
  assert.match(said, /3\) Clothes stay damp\n[^4]*1\. Pull out the lint filter\..*picture 1.*\n2\. Wipe it clean\.\n3\. Push it back in\.\n$/s);
});

test('the importers load on their first use, and with no connection that is said', async (app) => {
  await app.sees('Ready offline');
  await Studio.openFresh(app);
  assert.deepEqual(app.site.requests.filter((name) => name.includes('import')), []);
  await app.goOffline();
  await Studio.openFresh(app);
  await app.pick('Open', wordFile('dryer.docx', DRYER));
  await app.sees('Importing needs a connection the first time');
});

test('rich text that is pasted from Word keeps its structure', async (app) => {
  const studio = await Studio.openFresh(app);
  const item = (number, text) => `<p style="mso-list:l0 level1 lfo1"><span style="mso-list:Ignore">${number}.<span>&nbsp;</span></span>${text}</p>`;
  const html = `<p><b>It leaks</b></p>${item(1, 'Shut the tap.')}${item(2, 'Mop up.')}<p><b>It is cold</b></p><p>Wait.</p>`;
  await app.page.evaluate((html) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'It leaks Shut the tap.');
    clipboardData.setData('text/html', html);
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, html);
  await app.tap('Continue');
  await studio.answer('It leaks');
  assert.equal(await studio.preview.getByRole('checkbox').count(), 2);
});

test('a text file is imported unless it is a source, and warnings of one kind are counted', async (app) => {
  const studio = await Studio.openFresh(app);
  await app.pick('Open', file('own.txt', 'print "A source"\n'));
  await studio.preview.getByText('A source').first().waitFor();
  const pictures = Array.from({ length: 30 }, (_, at) => `![](https://example.org/${at}.png)`).join('\n\n');
  await app.pick('Open', file('notes.txt', `## It leaks\nShut the tap.\n\n${pictures}\n## It is cold\nWait.`));
  await app.page.getByRole('dialog').getByText('30 × the picture … is not in the file').waitFor();
  await app.tap('None');
  await app.sees('none of its text is kept');
  assert.ok(await app.page.getByRole('dialog').getByRole('button', { name: /Continue|I have read/ }).isDisabled());
});

test('Create is on the home screen without scrolling, and has help with no signal', { viewport: { width: 360, height: 560 } }, async (app) => {
  await app.goOffline();
  const { y, height } = await app.button('Create').boundingBox();
  assert.ok(y + height <= 560);
  await app.tap('Create', 'Help');
  await app.sees('A printed code never changes');
});
