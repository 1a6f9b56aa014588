import assert from 'node:assert/strict';
import axe from 'axe-core';
import { appTests, onEveryPage } from './support/app.js';
import { build, file, tree } from './support/codes.js';
import { independentlyRead, payloadsOf } from './support/pictures.js';
import { tour } from './support/tour.js';

const test = appTests();
const focused = (app, selector) => app.until((wanted) => document.activeElement.matches(wanted), selector);

for (const [colorScheme, width] of [['light', 360], ['dark', 1280]]) {
  test(`axe finds no violation on any screen, light or dark, ${width} px wide`, { colorScheme, viewport: { width, height: 760 } }, (app) =>
    tour(app, async (screen) => {
      for (const scheme of ['dark', 'light']) {
        await app.page.emulateMedia({ colorScheme: scheme });
        await app.page.evaluate(`window.axe || (() => { ${axe.source} })(); 0`);
        const { violations } = await app.page.evaluate(() => window.axe.run({ preload: false, resultTypes: ['violations'] }));
        assert.deepEqual(violations.map(({ id, nodes }) => `${screen}, ${scheme}: ${id} in ${nodes[0].html}`), []);
      }
    }),
  );
}

for (const [layout, viewport, size] of [['200% text', { width: 360, height: 720 }, 32], ['landscape', { width: 720, height: 340 }, 16]]) {
  test(`every screen can be used in ${layout} without scrolling sideways`, { viewport }, async (app) => {
    await (await app.context.newCDPSession(app.page)).send('Page.setFontSizes', { fontSizes: { standard: size } });
    await tour(app, async (screen) => {
      const [width, font] = await app.page.evaluate(() => [document.documentElement.scrollWidth, getComputedStyle(document.documentElement).fontSize]);
      assert.deepEqual([screen, width, font], [screen, viewport.width, `${size}px`]);
    });
  });
}

test('a whole run works by keyboard, and the focus follows it', async (app) => {
  const { keyboard } = app.page;
  await focused(app, 'h1');
  await app.button('Washing machine').focus();
  await keyboard.press('Enter');
  await focused(app, '.prompt');
  for (const key of [...Array(6).fill('Tab'), 'Enter']) await keyboard.press(key);
  await focused(app, '#answer');
  await keyboard.type('9\n');
  await app.sees('Did that help?');
  await focused(app, '.prompt');
  for (const key of ['Tab', 'Enter']) await keyboard.press(key);
  await focused(app, '.prompt:has(.ending)');
  assert.match(await app.page.getByRole('log', { name: 'Conversation' }).ariaSnapshot(), /It is overloaded/);
});

test('earlier messages are left alone, so that only new ones are announced', async (app) => {
  await app.tap('Washing machine');
  await app.page.getByRole('log').evaluate((log) => {
    window.announced = [];
    const note = ({ addedNodes }) => window.announced.push(...[...addedNodes].map((node) => node.textContent).filter(Boolean));
    new MutationObserver((changes) => changes.forEach(note)).observe(log, { childList: true, subtree: true });
  });
  await app.tap('It does not start');
  await app.button('Yes').waitFor();
  assert.deepEqual(await app.page.evaluate(() => window.announced), ['It does not start', 'Try thisClose the door firmly and press Start.', 'Did that help?']);
});

test('right-to-left text runs right to left, and reduced motion stops the spinner', { reducedMotion: 'reduce' }, async (app) => {
  await app.chooseImage(build({ 'a.qrprog': 'fn main() { print "ما المشكلة؟"; while (1) { } }' }).png[0]);
  await app.sees('Working');
  assert.ok(await app.page.locator('.said span').evaluate((bubble) => bubble.matches(':dir(rtl)')));
  assert.equal(await app.page.evaluate(() => document.getAnimations().length), 0);
});

test('the interface follows the device, and has a switch', { locale: 'de-CH' }, async (app) => {
  await app.button('Scannen').waitFor();
  await app.tap('Einstellungen');
  for (const [language, tag, title] of [['Français', 'fr', 'Réglages'], ['Español', 'es', 'Ajustes'], ['Italiano', 'it', 'Impostazioni']]) {
    await app.page.getByRole('combobox').selectOption(language);
    await app.page.getByRole('heading', { name: title }).waitFor();
    assert.equal(await app.page.locator('html').getAttribute('lang'), tag);
  }
  await app.reopen();
  await app.button('Scansiona').waitFor();
});

test('the system Back button leaves a run for home, skipping the camera and keeping the answers', async (app) => {
  await app.scan(tree('input "One?"\nif "Yes":\n  input "Two?"\n  if "Yes": print "Three"'));
  await app.tap('Yes');
  await app.page.goBack();
  await app.page.getByRole('button', { name: /Continue where you left off/ }).click();
  await app.sees('Two?');
});

const watchesPhone = onEveryPage(() => {
  window.locks = 0;
  navigator.wakeLock.request = async () => (window.locks++, { release: () => window.locks-- });
  navigator.share = async ({ text }) => (window.shared = text);
});
test('the screen stays awake during a run, which can be copied and shared', { ...watchesPhone, permissions: ['clipboard-read', 'clipboard-write'] }, async (app) => {
  await app.chooseImage(tree('input "Is it on?"\nif "Yes": print "Good." exit\nprint "The caretaker can help."'));
  await app.tap('Other', 'Share', 'Copy as text');
  const text = 'Is it on?\n\nIs it on?\n> Other\nThe caretaker can help.';
  await app.sees('Copied');
  assert.deepEqual(await app.page.evaluate(async () => [window.locks, window.shared, await navigator.clipboard.readText()]), [1, text, text]);
  await app.tap('Close');
  await app.until(() => window.locks === 0);
});

test('a saved program is shown as codes that a companion can scan', { deviceScaleFactor: 2 }, async (app) => {
  const built = build({ 'a.qrtree': `print "${'Hand me on. '.repeat(80)}"` });
  await app.chooseImage(...built.png);
  await app.tap('Options', 'Show as QR code');
  const pictures = [];
  for (const part of [1, 2]) {
    pictures.push(await app.page.getByRole('img', { name: `eQR code Part ${part} of 2` }).screenshot());
    await app.tap('Next');
  }
  assert.deepEqual((await Promise.all(pictures.map(independentlyRead))).flat().sort(), payloadsOf(built.eqr));
  await app.reopen();
  await app.chooseImage(...pictures.map((picture) => file('screen.png', picture)));
  await app.sees('Finished');
});
