import assert from 'node:assert/strict';
import { appTests, onEveryPage } from './support/app.js';
import { build, laundry, plainCode, tree } from './support/codes.js';
import { scripted } from './support/fake-camera.js';
import { longTree } from './support/sources.js';

const test = appTests();
const LIVE = 'Point the camera at the code';
const fake = (app, property) => app.page.evaluate((name) => window.fake[name], property);

test('a version 40 code is read from the whole 1080p frame', scripted(), async (app) => {
  const [code] = build({ 'a.qrtree': `print "${'x'.repeat(1420)}"` }, '--max-version', '40').png;
  app.pointCameraAt([code], { side: 620 });
  await app.tap('Scan');
  await app.sees('Finished');
  assert.deepEqual(await fake(app, 'requests'), [{ deviceId: undefined, facingMode: 'environment', width: { ideal: 1920 }, height: { ideal: 1080 } }]);
  await app.until(() => window.fake.live() === 0);
});

test('the lens picker stops before it opens, remembers, and survives a stale id', scripted({ devices: ['Wide', 'Main'] }), async (app) => {
  await app.tap('Scan');
  await app.page.getByRole('combobox', { name: 'Camera' }).selectOption('Main');
  await app.until(() => window.fake.tracks.length === 2);
  assert.equal(await fake(app, 'mostOpen'), 1);
  await app.page.reload();
  await app.sees(LIVE);
  assert.equal((await fake(app, 'requests'))[0].deviceId, 'Main');
  await app.tap('Close');
  await app.page.evaluate(() => (window.fake.devices = ['Wide']));
  await app.scan(laundry());
  await app.sees('What is wrong');
});

const capable = scripted({ capabilities: { torch: true, zoom: { min: 1, max: 4 }, focusMode: ['manual', 'continuous'] } });
test('focus, zoom and torch are used where offered, and a hint follows with "Take a photo"', capable, async (app) => {
  await app.tap('Scan', 'Torch');
  await app.page.getByRole('slider', { name: 'Zoom' }).fill('2');
  assert.deepEqual(await fake(app, 'adjustments'), [{ focusMode: 'continuous' }, { torch: true }, { zoom: 2 }]);
  await app.sees('move back a little or take a photo');
  assert.equal(await app.page.locator('input[capture=environment]').count(), 1);
  await app.pick('Take a photo', laundry());
  await app.sees('What is wrong');
});

test('without getCapabilities there are no controls, and nothing is probed', scripted(), async (app) => {
  await app.tap('Scan');
  await app.sees(LIVE);
  assert.equal(await app.page.locator('.lens-controls > *').count(), 0);
  assert.deepEqual(await fake(app, 'adjustments'), []);
});

const refusesToPlay = onEveryPage(() => {
  const { play } = HTMLMediaElement.prototype;
  HTMLMediaElement.prototype.play = () => {
    HTMLMediaElement.prototype.play = play;
    return Promise.reject(new DOMException('scripted', 'NotAllowedError'));
  };
});
test('the picture is inline and muted, and starts on a tap if play() is refused', refusesToPlay, async (app) => {
  await app.scan(laundry());
  await app.button('Start the camera').waitFor();
  assert.deepEqual(await app.page.locator('video').evaluate((video) => [video.playsInline, video.muted]), [true, true]);
  await app.tap('Start the camera');
  await app.sees('What is wrong');
});

test('the camera is released when hidden and reopened on return', scripted(), async (app) => {
  await app.tap('Scan');
  await app.sees(LIVE);
  await app.setHidden(true);
  await app.until(() => window.fake.live() === 0);
  app.pointCameraAt([laundry()]);
  await app.setHidden(false);
  await app.sees('What is wrong');
});

test('a camera that gives no frames is opened again', scripted({ stalls: 1 }), async (app) => {
  await app.scan(laundry());
  await app.sees('What is wrong');
  assert.equal((await fake(app, 'requests')).length, 2);
});

test('each refusal has its own next step, and images still work', scripted({ refusal: 'NotAllowedError' }), async (app) => {
  await app.tap('Scan');
  await app.sees('Allow the camera for this site');
  for (const [refusal, advice] of [['NotFoundError', 'No camera was found'], ['NotReadableError', 'Another app may be using it']]) {
    await app.page.evaluate((name) => (window.fake.refusal = name), refusal);
    await app.tap('Try again');
    await app.sees(advice);
  }
  await app.page.evaluate(() => Object.defineProperty(window, 'isSecureContext', { value: false }));
  await app.tap('Try again');
  await app.sees('only works on an https:// address');
  await app.chooseImage(laundry());
  await app.sees('What is wrong');
});

test('a photo taken in the camera app is scanned on return', scripted({ refusal: 'NotAllowedError' }), async (app) => {
  await app.tap('Scan');
  const [chooser] = await Promise.all([app.page.waitForEvent('filechooser'), app.tap('Take a photo')]);
  await app.setHidden(true);
  await app.setHidden(false);
  await app.sees('Allow the camera for this site');
  await chooser.setFiles(laundry());
  await app.sees('What is wrong');
});

test('after the question of which program is dismissed, one of them alone still runs', async (app) => {
  const [left, right] = [tree('print "Left poster"'), tree('print "Right poster"\nprint "Went right"')];
  await app.scan(left, right);
  await app.sees('Which one do you want?');
  await app.tap('Close');
  app.pointCameraAt([right]);
  await app.setHidden(true);
  await app.setHidden(false);
  await app.sees('Went right');
});

test('a stream that arrives after leaving is stopped', scripted({ delay: 1500 }), async (app) => {
  await app.tap('Scan');
  await app.until(() => window.fake.requests.length === 1);
  await app.tap('Close');
  await app.until(() => window.fake.tracks[0]?.readyState === 'ended');
});

const countsFrames = onEveryPage(() => {
  const { postMessage } = Worker.prototype;
  Object.assign(window, { sent: 0, inFlight: 0, mostInFlight: 0 });
  Worker.prototype.postMessage = function (...message) {
    window.sent++;
    window.mostInFlight = Math.max(window.mostInFlight, ++window.inFlight);
    this.addEventListener('message', () => window.inFlight--, { once: true, capture: true });
    postMessage.apply(this, message);
  };
});
test('one frame is in flight at a time, and an idle camera is switched off', countsFrames, async (app) => {
  await app.tap('Scan');
  await app.until(() => window.sent > 10);
  assert.equal(await app.page.evaluate(() => window.mostInFlight), 1);
  await app.page.evaluate(() => (performance.now = () => 1e6));
  await app.sees('The camera is off, to save the battery');
  app.pointCameraAt([laundry()]);
  await app.tap('Start the camera');
  await app.sees('What is wrong');
});

test('a code in view gives one cue, and another when scanning again', scripted(), async (app) => {
  await app.scan(await plainCode('https://example.org/menu'));
  await app.sees('This is not an eQR code');
  await app.page.locator('.viewfinder .read[d^=M]').waitFor();
  await app.until(() => document.querySelector('video').getVideoPlaybackQuality().totalVideoFrames > 15);
  assert.equal(await fake(app, 'buzzes'), 1);
  await app.tap('Close', 'Scan');
  await app.until(() => window.fake.buzzes === 2);
});

test('an eQR code wins over its neighbour, all parts in view are taken, and two programs are a question', async (app) => {
  await app.scan(await plainCode('https://example.org'), laundry());
  await app.sees('What is wrong');
  await app.tap('Close');
  await app.scan(...build({ 'a.qrtree': longTree(3) }).png);
  await app.sees('Finished');
  await app.tap('Close');
  await app.scan(tree('print "Left poster"\nprint "Went left"'), tree('print "Right poster"\nprint "Went right"'));
  await app.sees('Which one do you want?');
  await app.tap('Right poster');
  await app.sees('Went right');
});

test('a code with too few pixels is outlined, with "Move closer"', async (app) => {
  app.pointCameraAt([build({ 'a.qrtree': longTree(2) }).png[0]], { side: 300, blot: true });
  await app.tap('Scan');
  await app.sees('Move closer');
  await app.page.locator('.viewfinder path:not(.read)[d^=M]').waitFor();
});

test('frames go through a bitmap where there is no VideoFrame', onEveryPage(() => delete window.VideoFrame), async (app) => {
  await app.scan(laundry());
  await app.sees('What is wrong');
});

for (const [fault, code] of [['hangs', 'for (;;);'], ['panics', 'throw new WebAssembly.RuntimeError("unreachable");']]) {
  const firstWorkerIsFaulty = (app) => {
    app.site.faults['worker.js'] = (response) => {
      delete app.site.faults['worker.js'];
      response.setHeader('cache-control', 'no-store').end(`onmessage = () => { ${code} }; postMessage(true);`);
    };
  };
  test(`a worker that ${fault} is replaced`, { serviceWorkers: 'block', before: firstWorkerIsFaulty }, async (app) => {
    await app.scan(laundry());
    await app.sees('What is wrong');
    assert.equal(app.site.requests.filter((name) => name === 'worker.js').length, 2);
  });
}
