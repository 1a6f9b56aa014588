import assert from 'node:assert/strict';
import { appTests, poll } from './support/app.js';
import { build, example, examplePath, file } from './support/codes.js';
import { TOWERS } from './support/sources.js';
import { Debugger, Studio } from './support/studio.js';

const test = appTests();

async function debugging(app, path) {
  await (await Studio.open(app)).openFiles(path);
  await app.page.locator('summary').getByText('Debugger').click();
  return new Debugger(app.page);
}

test('Hanoi shows the same state at each of 200 steps forward and 200 back', async (app) => {
  const stepper = await debugging(app, file(...Object.entries(TOWERS)[0]));
  await stepper.press('Start');
  await stepper.view.getByRole('textbox', { name: 'Your answer' }).waitFor();
  await stepper.press('Pause');
  await stepper.answer('5');
  const forward = await stepper.statesAlong('Next', 200);
  assert.match(await stepper.output.textContent(), /A to C\nA to B\nC to B/);
  assert.ok(new Set(forward).size > 190);
  assert.deepEqual(await stepper.statesAlong('Previous', 200), forward.reverse());
});

test('a URM program is followed by line, stops at a breakpoint, and its registers can be edited', async (app) => {
  const stepper = await debugging(app, file('sum.urm', "main:\nI(1, 10)\nI(2, 5)\nJ(2, 3, 8)\nS(1)\nS(3)\nJ(1, 1, 4)\n'\n"));
  const isAtLine = (line) => app.page.locator(`.line.marked[data-number="${line}"]`).waitFor();
  await isAtLine(2);
  await stepper.press('Next');
  await isAtLine(3);
  assert.equal(await stepper.register(1).inputValue(), '10');

  const breakpoint = stepper.view.getByRole('button', { name: /OPR R3/ });
  await breakpoint.click();
  await stepper.view.getByRole('combobox').selectOption('200');
  await stepper.press('Start');
  await isAtLine(6);
  await stepper.view.getByRole('button', { name: 'Start', disabled: false }).waitFor();
  await stepper.register(1).fill('100');
  await breakpoint.click();
  await stepper.press('Start');
  await stepper.view.getByText('Finished').waitFor();
  assert.equal(await stepper.output.textContent(), '104');
  await stepper.press('Reset');
  await isAtLine(2);
});

test('Inspect shows the header, signature and listing of a scanned tree, and steps through it', async (app) => {
  await app.chooseImage(...build(example('hut.qrtree'), '--sign', examplePath('example.key')).png);
  await app.tap('Options', 'Inspect');
  await app.sees(/QRtree 1 · \d+ bytes · parts: 2/);
  await app.sees('Signed by an unknown key');
  assert.match(await app.page.getByRole('group', { name: 'Listing' }).textContent(), /\(0\) input /);
  await app.tap('Open in the debugger');
  const stepper = new Debugger(app.page);
  await stepper.view.getByRole('combobox').selectOption('200');
  await stepper.press('Start', 'Water', 'Yes');
  await poll(async () => (await stepper.output.textContent()).includes('Fill the white can'));
});

test('breakpoints hold straight after a question, and on a later page of instructions', async (app) => {
  const prints = Array.from({ length: 250 }, (_, line) => `OUT ${line}`);
  const stepper = await debugging(app, file('long.qr', ['IN R0', ...prints].join('\n')));
  const isAt = (text) => stepper.view.locator('[aria-current=true]').getByText(text).waitFor();
  await stepper.press('1  OUT 0');
  await stepper.view.getByRole('combobox', { name: 'Instructions' }).selectOption('Code 1: 200–250');
  await stepper.press('231  OUT 230');
  await stepper.view.getByRole('combobox', { name: 'Steps a second' }).selectOption('20000');
  await stepper.press('Start');
  await stepper.answer('1');
  await isAt(/OUT 0$/);
  await stepper.press('Start');
  await isAt('OUT 230');
});

test('a code that cannot run can still be inspected', async (app) => {
  await app.chooseImage(build({ ...example('bread.qrprog'), ...example('sourdough.qrprog') }).png[1]);
  await app.tap('Inspect');
  assert.match(await app.page.getByRole('group', { name: 'Listing' }).textContent(), /How warm is the kitchen/);
});
