import assert from 'node:assert/strict';
import { appTests } from './support/app.js';
import { build, example, laundry, plainCode, tree } from './support/codes.js';

const test = appTests();
const threeParts = (word) => build({ 'a.qrtree': `input "${word}?"\nif "Go":\n  print "${`${word} `.repeat(60)}"\n  print "The end of ${word}"` }, '--max-version', '10').png;

test('after one visit, a laundry poster is scanned and answered with the server stopped', async (app) => {
  await app.goOffline();
  await app.scan(laundry());
  await app.tap('It does not spin');
  await app.type('7,5');
  await app.sees('Finished');
  assert.deepEqual(await app.transcript(), [
    'What is wrong with the washing machine?',
    'It does not spin',
    'How many kilos are in the drum?',
    '7,5',
    'It is overloaded. Take some laundry out.',
  ]);
});

test('three parts are collected offline, out of order, across a reload', async (app) => {
  const parts = threeParts('alpha');
  assert.equal(parts.length, 3);
  await app.goOffline();
  await app.scan(parts[2]);
  await app.sees('1 of 3 parts');
  await app.sees('Still missing: 1, 2');
  app.pointCameraAt([parts[0]]);
  await app.page.reload();
  await app.sees('2 of 3 parts');
  await app.reopen();
  await app.sees('Still missing: 2');
  await app.scan(parts[1]);
  await app.tap('Go');
  await app.sees('The end of alpha');
});

test('the camera stays on from one part to the next', async (app) => {
  app.sweepCameraOver(threeParts('alpha').reverse());
  await app.tap('Scan', 'Go');
  await app.sees('The end of alpha');
});

test('parts of two posters are never run together', async (app) => {
  const [alpha, gamma] = [threeParts('alpha'), threeParts('gamma')];
  await app.chooseImage(alpha[0], alpha[1]);
  await app.sees('2 of 3 parts');
  await app.chooseImage(gamma[2]);
  await app.sees('These parts are from different posters');
  await app.chooseImage(alpha[2]);
  await app.tap('Go');
  await app.sees('The end of alpha');
  await app.tap('Close');
  await app.chooseImage(gamma[0], gamma[1]);
  await app.tap('Go');
  await app.sees('The end of gamma');
});

test('markup in a program is shown as text', async (app) => {
  const markup = '<img src=x onerror=alert(1)>';
  await app.chooseImage(tree(`#@url javascript:alert(1)\ninput "${markup}"\nif "${markup}": print "${markup}"`));
  await app.tap(markup);
  assert.deepEqual(await app.transcript(), [markup, markup, markup]);
  assert.equal(await app.page.locator('main img, main a').count(), 0);
});

test('Back, Restart and a reload keep their place', async (app) => {
  await app.chooseImage(laundry());
  await app.tap('It does not spin');
  assert.equal(await app.page.getByRole('textbox').getAttribute('inputmode'), 'decimal');
  await app.type('heavy');
  await app.sees('That is not a number');
  await app.type('1,000');
  await app.sees('thousands or decimals');
  await app.type('3');
  await app.page.reload();
  await app.sees('Spread the laundry evenly');
  await app.tap('Back');
  assert.equal(await app.page.getByRole('textbox').inputValue(), '3');
  await app.tap('Back', 'It leaks');
  await app.sees('See note 2');
  await app.tap('Restart');
  await app.button('It leaks').waitFor();
  assert.equal((await app.transcript()).length, 1);
  assert.ok(await app.button('Back').isDisabled());
});

test('a tree with nothing for an answer says so, and its link shows its host', async (app) => {
  await app.chooseImage(tree('#@url https://help.example.org/a?b\ninput "Colour?"\nif "Red": print "Stop"'));
  await app.tap('Other');
  await app.sees('nothing for that answer');
  assert.equal(await app.page.getByRole('link', { name: 'help.example.org' }).getAttribute('href'), 'https://help.example.org/a?b');
});

test('a saved program runs again, is renamed, deleted and brought back', async (app) => {
  await app.chooseImage(tree('input "Colour?"\nif "Red": print "Stop here"'));
  await app.tap('Red', 'Close', 'Options for Colour?');
  await app.page.getByRole('textbox', { name: 'Name' }).fill('Lights');
  await app.tap('Rename', 'Options for Lights', 'Delete');
  await app.seesNo('Saved guides');
  await app.tap('Undo');
  await app.reopen();
  await app.page.getByRole('button', { name: /^Lights/ }).click();
  await app.tap('Red');
  await app.sees('Stop here');
});

test('ordinary, damaged and unknown codes each say what they are', async (app) => {
  await app.chooseImage(await plainCode('mailto:someone@example.org'));
  await app.sees('This is not an eQR code');
  await app.sees('mailto:someone@example.org');
  await app.chooseImage(await plainCode([0x80, 0x02, 0x88, 0x10]));
  await app.sees('This code is damaged');
  await app.chooseImage(await plainCode([0x80, 0xe2]));
  await app.sees('of an unknown kind');
  await app.sees('unknown dialect 7');
});

test('every example runs', async (app) => {
  await app.tap('Washing machine', 'It does not drain');
  await app.sees('Unscrew the filter slowly');
  await app.tap('Close', 'Mountain trail', 'Fog is coming in');
  await app.sees('Stay on the marked path');
  await app.tap('Close', 'Winter hut');
  await app.sees('Signed by an unknown key');
  await app.tap('Close', 'Walking time');
  await app.type('10', '900', '300');
  await app.sees('Allow 4 h 51 min');
});

test('a code follows the device language, and switches mid-run', { locale: 'it-IT' }, async (app) => {
  await app.pick('Scegli immagine', build(example('laundry.qrtree')).png[0]);
  await app.tap('Non parte');
  await app.page.getByRole('combobox', { name: 'Lingua' }).selectOption('English');
  await app.tap('Yes');
  assert.deepEqual((await app.transcript()).slice(0, 4), ['What is wrong with the washing machine?', 'It does not start', 'Is the display lit?', 'Yes']);
  await app.page.reload();
  await app.sees('Close the door firmly');
});

test('scanning a poster again starts afresh, and that can be undone', async (app) => {
  await app.chooseImage(laundry());
  await app.tap('It does not start', 'Close');
  await app.chooseImage(laundry());
  await app.button('It leaks').waitFor();
  await app.tap('Undo');
  await app.sees('Is the display lit?');
});
