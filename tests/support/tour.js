import { build, example, examplePath, file, guideExample, linksOf, plainCode, tree } from './codes.js';
import { longTree } from './sources.js';
import { Debugger, Studio } from './studio.js';

/** Goes through every screen as a new user would, and calls `visit(name)` on each. */
export async function tour(app, visit) {
  const at = async (name, text) => {
    await app.sees(text);
    await visit(name);
  };
  await at('home-new', 'Ready offline');

  await app.tap('Washing machine');
  await at('run-choices', 'It leaks');
  await app.tap('It does not spin');
  await app.type('lots');
  await at('run-field', 'That is not a number');
  await app.tap('Back', 'It does not drain', 'Yes');
  await at('run-finished', 'Finished');
  await app.tap('Options');
  await at('program', 'Rename');
  await app.tap('Show as QR code');
  await at('codes', 'from your screen');
  await app.tap('Close', 'Delete');
  await at('home-deleted', 'Deleted');
  await app.tap('Undo', 'Winter hut', 'Heat');
  await at('run-signed', 'Is the stove already lit?');
  await app.tap('Close');

  await app.scan(build({ 'a.qrtree': longTree(3) }).png[1]);
  await at('scan-parts', '1 of 3 parts');
  await app.tap('Close');
  await at('home-saved', 'Saved programs');
  await app.tap('Discard', 'Dismiss');
  await app.chooseImage(await plainCode('https://example.org/menu'));
  await at('home-ordinary-code', 'not an eQR code');

  await app.chooseImage(build({ ...example('bread.qrprog'), ...example('sourdough.qrprog') }).png[0]);
  await app.type('2', '2');
  await at('run-needs-code', 'Scan code 2 to continue');
  await app.scan(tree('print "Another poster"'));
  await at('scan-wrong-code', 'not the right code');
  await app.page.keyboard.press('Escape');
  await app.tap('Close');
  await app.chooseImage(build({ 'a.qrprog': 'fn main() { int n; print "Divide 6 by?"; input n; while (n < 0) { } print 6 / n; }' }).png[0]);
  await app.type('-1');
  await at('run-working', 'Working');
  await app.tap('Back');
  await app.type('0');
  await at('run-fault', 'division by zero');

  await app.tap('Close', 'Settings');
  await app.pick('Add a key file', examplePath('example.pub'));
  await at('trust-key', 'Trust this publisher?');
  await app.tap('Trust', 'Dismiss');
  await at('settings', 'Trusted publishers');
  await app.tap('Close');

  await app.tap('Settings', 'Run the check');
  await at('check', 'nothing is sent');
  await app.tap('Close', 'Close');
  await app.chooseImage(tree('print "Staff only"', '--passphrase-file', file('key', 'bolun ravek sotim dagup')));
  await at('run-locked', 'Remember it on this device');
  await app.tap('Close');
  await app.page.evaluate((link) => (location.hash = new URL(link).hash), linksOf(guideExample('trail.qrtree'))[0]);
  await app.tap('Someone is missing');
  await at('run-link-warning', 'Keep this for when there is no signal');
  await app.tap('Close');

  const studio = await Studio.openFresh(app);
  await app.tap('New', 'An appliance');
  await studio.answer('It does not spin');
  await studio.built();
  await app.page.evaluate(() => scrollTo(0, 0));
  await at('steps', 'How many kilos');
  await studio.unfold('Languages, notes and date');
  await app.tap('Add a note', 'Add a language', 'Italiano');
  await at('steps-about', 'texts to translate');
  await app.page.locator('#step-2').click();
  await at('steps-number', 'Not in any range');
  await app.page.locator('#way-0').click();
  await at('steps-next', 'A step that exists');
  await app.tap('Close', 'Delete the step');
  await at('steps-delete', 'would be lost');
  await app.tap('Close', 'New', 'Import a flowchart or a table');
  await app.page.getByRole('textbox', { name: /paste cells/ }).fill('Boiler\nAsk first\nProblem\tCause\tRemedy\nCold\tNo gas\tOpen the valve\nLoud\tLoose lid\tTighten it');
  await at('import', 'Make the guide');
  await app.tap('Make the guide');
  await at('import-result', 'to check before you print');
  await app.tap('I have read this', 'Source');
  await studio.choose('File', 'starter.qrtree');
  await studio.answer('Pages are pale');
  await at('create', 'Which light is on?');
  await studio.source.fill('input "Is it on?"\nif "Yes"\n    print “Good”\n');
  await at('create-mistakes', 'Mend the errors');
  await app.tap('New');
  await studio.unfold('More');
  await at('create-templates', 'More languages');
  await app.tap('URM');
  await studio.built();
  for (const title of ['How to write a poster', 'Options', 'Debugger']) await studio.unfold(title);
  await new Debugger(app.page).press('Next', 'Next');
  await at('create-debugger', 'Registers');
  await app.tap('Close', 'Winter hut', 'Options', 'Inspect', 'Open in the debugger');
  await at('inspect', 'Steps a second');
}
