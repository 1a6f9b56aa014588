import assert from 'node:assert/strict';
import { appTests } from './support/app.js';
import { build, example, laundry } from './support/codes.js';
import { TOWERS } from './support/sources.js';

const test = appTests();
const program = (body) => build({ 'a.qrprog': `fn main() { ${body} }` }).png[0];
const bakery = (...flags) => build({ ...example('bread.qrprog'), ...example('sourdough.qrprog') }, ...flags).png;

test('the towers of Hanoi are solved through the camera', async (app) => {
  await app.scan(build(TOWERS).png[0]);
  await app.type('3');
  await app.sees('Finished');
  assert.deepEqual((await app.transcript()).slice(2), ['A to C', 'A to B', 'C to B', 'A to C', 'B to A', 'B to C', 'A to C']);
});

test('a second code is asked for mid-run, and kept with the program that asked', async (app) => {
  const [bread, sourdough] = bakery();
  await app.chooseImage(sourdough);
  await app.sees('This is code 2 of a larger program');
  await app.scan(bread, sourdough);
  await app.type('2', '2');
  await app.sees('Scan code 2 to continue');
  await app.chooseImage(laundry());
  await app.sees('It belongs to another program');
  await app.chooseImage(bread);
  await app.sees('It is code 1, and code 2 is needed');
  await app.scan(sourdough);
  await app.type('25');
  await app.page.reload();
  await app.sees('Mix with 900 g of flour');

  await app.tap('Close');
  await app.chooseImage(build({ 'other.qr': 'OUT "Another poster"\nJMPF <1>+<1>' }).png[0]);
  await app.sees('Scan code 2 to continue');
});

test('a module may be in parts', async (app) => {
  const [first, second, ...module] = bakery('--max-version', '9');
  await app.chooseImage(first, second);
  await app.type('1', '2');
  await app.chooseImage(module[1]);
  await app.sees('1 of 2 parts');
  await app.chooseImage(module[0]);
  await app.sees('How warm is the kitchen');
});

test('an endless loop is stopped, and Back and a reload leave the page alive', async (app) => {
  await app.chooseImage(program('int n; print "Turns?"; input n; while (n > 0) { } print "Done";'));
  await app.type('1');
  await app.tap('Stop');
  await app.sees('Stopped');
  await app.tap('Continue');
  await app.page.reload();
  await app.sees('Working');
  await app.tap('Back');
  await app.type('0');
  await app.sees('Finished');
});

test('a long computation is replayed in slices when going back', async (app) => {
  await app.chooseImage(program('int n; for (int i; i < 4000000; i++) { n += i % 3; } print n; input n; print "Got", n;'));
  await app.type('5');
  await app.sees('Got 5');
  // It may be over before a test could look, so the page keeps watch.
  await app.page.evaluate(() => {
    const look = () => (window.wasBusy ||= document.body.textContent.includes('Working'));
    new MutationObserver(look).observe(document.body, { childList: true, subtree: true });
  });
  await app.tap('Back');
  await app.until(() => window.wasBusy);
  await app.type('6');
  await app.sees('Got 6');
  assert.deepEqual(await app.transcript(), ['3999999', '6', 'Got 6']);
});

test('a passed limit ends the run with its name, and the program stays', async (app) => {
  await app.chooseImage(program('string s = "ab"; print "Doubling"; while (1) { s = s + s; if (s == "") { break; } }'));
  await app.sees('past the limit of 64 MiB of memory');
  await app.tap('Close');
  await app.button('Options for Doubling').waitFor();
  await app.chooseImage(program('while (1) { print "again"; }'));
  await app.sees('past the limit of 100000 messages');
});

test('thousands of lines are all there, with the latest in view', async (app) => {
  await app.chooseImage(program('for (int i = 1; i <= 6000; i++) { printf "Line %d.", i; }'));
  await app.sees('Finished');
  await app.until(() => Math.abs(document.querySelector('.ending').getBoundingClientRect().bottom - innerHeight) < 200);
  await app.tap('Show earlier messages');
  await app.seesNo('Show earlier messages');
  const lines = await app.transcript();
  assert.deepEqual([lines.length, lines[0], lines.at(-1)], [6000, 'Line 1.', 'Line 6000.']);
});

for (const [name, answers, expected] of [
  ['multiply.urm', ['6', '7'], '42'],
  ['divisor.simpla', ['12', '18'], 'Their greatest common divisor is 6'],
  ['escrow.assetlan', [], 'Balance: 42'],
  ['square.expr', ['4'], '25'],
]) {
  test(`${name} goes from its source through an image to its output`, async (app) => {
    await app.chooseImage(...build(example(name)).png);
    await app.type(...answers);
    await app.sees('Finished');
    assert.equal((await app.transcript()).at(-1), expected);
  });
}
