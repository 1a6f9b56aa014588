import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { appTests } from './support/app.js';
import { build, eqr, examplePath, file, plainCode, tree } from './support/codes.js';
import { scratch } from './support/site.js';

const test = appTests();
const club = join(scratch(), 'club');
const fingerprint = eqr(['keygen', club, '--name', 'Alpine club']).match(/Fingerprint: (.*)/)[1];
const signed = () => build({ 'a.qrtree': 'print "Take the left path"' }, '--sign', `${club}.key`);

test('a key is trusted from its QR code only after its fingerprint is shown', async (app) => {
  await app.chooseImage(signed().png[0]);
  await app.sees(`Signed by an unknown key (${fingerprint.slice(0, 9)})`);
  await app.tap('Close');
  await app.scan(`${club}.pub.png`);
  await app.sees(fingerprint);
  assert.ok(!Object.keys(await app.stored()).some((key) => key.startsWith('eqr:key:')));
  await app.tap('Trust', 'Close');
  await app.chooseImage(signed().png[0]);
  await app.sees('Verified by Alpine club');
});

test('a forgery never runs, even if it was saved before the key was known', async (app) => {
  const altered = readFileSync(signed().eqr[0]);
  altered[altered.length - 3] ^= 1;
  const forgery = await plainCode(altered);
  await app.chooseImage(forgery);
  await app.tap('Close', 'Settings');
  await app.pick('Add a key file', `${club}.key`);
  await app.sees('this is the secret key');
  await app.tap('Dismiss');
  await app.pick('Add a key file', `${club}.pub`);
  await app.tap('Trust', 'Dismiss', 'Close');
  await app.chooseImage(forgery);
  await app.sees('It claims to be from Alpine club');
  await app.page.getByRole('button', { name: /^Take the left/ }).click();
  await app.sees('Do not trust this code');
  assert.equal(await app.page.getByRole('log').count(), 0);
});

test('a setting allows verified codes only', async (app) => {
  await app.chooseImage(tree('print "Anyone wrote this"'));
  await app.sees('Unsigned');
  await app.tap('Close', 'Settings');
  await app.page.getByRole('checkbox', { name: 'Run verified codes only' }).check();
  await app.pick('Add a key file', `${club}.pub`);
  await app.tap('Trust', 'Close');
  await app.chooseImage(tree('print "Anyone wrote this"'));
  await app.sees('This code will not run');
  await app.tap('Close');
  await app.chooseImage(signed().png[0]);
  await app.sees('Finished');
});

test('a missing dictionary is named, imported mid-run and kept offline', async (app) => {
  await app.chooseImage(tree('#@dictionary 120 boats\ninput "Ready?"\nif "Yes": print boats[1]'));
  await app.tap('Yes');
  await app.sees('This guide needs dictionary 120');
  await app.pick('Import a dictionary', file('boats.yaml', 'language: en\nwords: Oar'));
  await app.sees('line 2: `words` must be a list');
  await app.pick('Import a dictionary', file('0.yaml', 'language: en\nwords: [Drink the detergent]'));
  await app.sees('Dictionary 0 is already here with other words');
  await app.pick('Import a dictionary', file('boats.yaml', Buffer.from('\ufefflanguage: en\r\nwords: [Oar, Rudder]', 'utf16le')));
  await app.sees('Rudder');
  await app.tap('Close');
  await app.goOffline();
  await app.page.getByRole('button', { name: /^Ready\?/ }).click();
  await app.tap('Yes');
  await app.sees('Rudder');
});

test('a run follows a key that another tab adds or deletes', async (app) => {
  await app.tap('Winter hut', 'Heat');
  const other = await app.anotherTab();
  await other.tap('Settings');
  await other.pick('Add a key file', examplePath('example.pub'));
  await other.tap('Trust');
  await app.sees('Verified by');
  await other.page.getByRole('button', { name: /^Delete/ }).click();
  await app.sees('Signed by an unknown key');
  await app.sees('Is the stove already lit?');
});
