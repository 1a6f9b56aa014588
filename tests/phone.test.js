// What is known of real phones from their source, and the check that anyone can run on one.

import assert from 'node:assert/strict';
import { appTests, onEveryPage } from './support/app.js';
import { build, file, laundry, plainCode } from './support/codes.js';
import { asPng } from './support/pictures.js';

const test = appTests();

/** As Safari in an upright phone: frames come as the sensor lies, with no rotation, and the video has its sides swapped. */
const uprightPhone = onEveryPage(() => {
  delete VideoFrame.prototype.rotation;
  const sides = ['videoWidth', 'videoHeight'].map((name) => Object.getOwnPropertyDescriptor(HTMLVideoElement.prototype, name));
  Object.defineProperties(HTMLVideoElement.prototype, { videoWidth: sides[1], videoHeight: sides[0] });
});
test('with turned frames that do not say so, the outline is on the code', uprightPhone, async (app) => {
  // In the left third of the frame, which a clockwise quarter turn takes to the top.
  const wall = file('wall.png', asPng({ width: 64, height: 64, pixels: new Uint8Array(64 * 64).fill(160) }));
  await app.scan(await plainCode('A shelf label'), wall, wall);
  const outline = app.page.locator('.viewfinder .read');
  await app.until(() => document.querySelector('.viewfinder .read')?.getAttribute('d'));
  const [x, y] = await outline.evaluate((path) => [path.getBBox()].flatMap((box) => [box.x + box.width / 2, box.y + box.height / 2]));
  assert.ok(Math.hypot(x - 540, y - 320) < 30, `${x}, ${y}`);
});

const notesTaps = onEveryPage(() => {
  navigator.wakeLock.request = async () => ((window.lockedOnTap ??= window.event?.type === 'click'), { release() {} });
});
test('the wake lock is taken within the tap on Scan', notesTaps, async (app) => {
  await app.scan(laundry());
  await app.until(() => window.lockedOnTap);
});

test('the check tests the camera, samples, storage and offline, and its report holds nothing personal', { permissions: ['clipboard-read', 'clipboard-write'] }, async (app) => {
  await app.goOffline();
  await app.tap('Settings', 'Run the check', 'Start', 'Copy the report');
  const report = await app.page.evaluate(() => navigator.clipboard.readText());
  assert.match(report, /Sample codes: OK[^]*Opening a guide: OK[^]*Camera: OK, 1920 by 1080.* frames a second, \d+ ms a frame\nStorage: OK[^]*Offline: OK/);
  assert.doesNotMatch(report, /127\.0|Mozilla|fake/i);
});

test('the app reads its own SVG', async (app) => {
  await app.chooseImage(build({ 'a.qrtree': 'print "From a drawing"' }).png[0].replace('.png', '.svg'));
  await app.sees('From a drawing');
});
