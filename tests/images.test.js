import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { appTests } from './support/app.js';
import { file, laundry } from './support/codes.js';
import { asPng, grey, scene } from './support/pictures.js';

const test = appTests();

/** The laundry code without its quiet zone, each pixel drawn by `colour(isLight, at)`. */
function redrawn(colour) {
  const [code, border] = [grey(readFileSync(laundry())), 32];
  const side = code.width - 2 * border;
  const isLight = (x, y) => code.pixels[(y + border) * code.width + x + border] > 128;
  const png = new PNG({ width: side, height: side });
  for (let at = 0; at < side * side; at++) png.data.set(colour(isLight, at % side, Math.floor(at / side)), 4 * at);
  return file('code.png', PNG.sync.write(png));
}

async function opensTheLaundryPoster(app) {
  await app.button('It leaks').waitFor();
  await app.tap('Close');
}

test('borderless, inverted, mirrored and transparent images are read', async (app) => {
  const [black, white] = [[0, 0, 0, 255], [255, 255, 255, 255]];
  for (const colour of [
    (isLight, x, y) => (isLight(x, y) ? black : white),
    (isLight, x, y) => (isLight(y, x) ? white : black),
    (isLight, x, y) => (isLight(x, y) ? [0, 0, 0, 0] : black),
    (isLight, x, y) => (isLight(x, y) ? [255, 255, 255, 0] : white),
  ]) {
    await app.chooseImage(redrawn(colour));
    await opensTheLaundryPoster(app);
  }
});

test('photos of 24 and 54 megapixels are read', async (app) => {
  for (const [width, height] of [[6000, 4000], [9000, 6000]]) {
    await app.chooseImage(file('photo.png', asPng(scene([laundry()], { width, height, side: 700 }))));
    await opensTheLaundryPoster(app);
  }
});

test('HEIC, broken, huge and empty images each name their cause', async (app) => {
  const huge = readFileSync(laundry());
  [16, 20].forEach((at) => huge.writeUInt32BE(20_000, at));
  for (const [name, content, cause] of [
    ['a.heic', Buffer.from('\0\0\0\x18ftypheic\0\0\0\0mif1heic', 'latin1'), 'cannot open HEIC photos'],
    ['a.png', readFileSync(laundry()).subarray(0, 30), 'damaged or is not a photo'],
    ['huge.png', huge, 'more than 120 million pixels'],
    ['wall.png', asPng(scene([])), 'No QR code found'],
  ]) {
    await app.chooseImage(file(name, content));
    await app.sees(cause);
  }
});

test('an image is taken from a paste, a drop and another app', async (app) => {
  const bytes = [...readFileSync(laundry())];
  await app.sees('Ready offline');
  for (const way of ['paste', 'drop', 'share']) {
    await app.page.evaluate(
      async ([way, bytes]) => {
        const data = new DataTransfer();
        data.items.add(new File([new Uint8Array(bytes)], 'a.png', { type: 'image/png' }));
        if (way === 'paste') return document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData: data, bubbles: true }));
        if (way === 'drop') return document.body.dispatchEvent(new DragEvent('drop', { dataTransfer: data, bubbles: true }));
        // What the system does with the manifest's share target.
        const { action, method, enctype, params } = (await (await fetch('manifest.webmanifest')).json()).share_target;
        const form = Object.assign(document.createElement('form'), { action, method, enctype });
        form.append(Object.assign(document.createElement('input'), { type: 'file', name: params.files[0].name, files: data.files }));
        return document.body.appendChild(form).submit();
      },
      [way, bytes],
    );
    await opensTheLaundryPoster(app);
  }
});
