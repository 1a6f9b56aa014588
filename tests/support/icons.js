import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './site.js';

const folder = join(ROOT, 'assets/icons');

/** Saves a picture among the icons with a small palette, since they count towards the site's size. */
export function keepSmall(png, name) {
  execFileSync('pngquant', ['--force', '--nofs', '--strip', '--speed=1', '--output', join(folder, name), '16', '-'], { input: png });
}

/** Redraws the PNG icons from the SVG. A maskable one fills its square and keeps the mark central. */
export async function drawIcons(browser) {
  const icon = readFileSync(join(folder, 'icon.svg'), 'utf8');
  const maskable = icon.replace(' rx="22"', '').replace('id="mark"', 'transform="translate(48 48) scale(.82) translate(-48 -48)"');
  const page = await browser.newPage();
  for (const [name, svg] of Object.entries({ icon, maskable })) {
    for (const side of [192, 512]) {
      await page.setViewportSize({ width: side, height: side });
      await page.setContent(`<body style="margin:0;display:grid">${svg}`);
      keepSmall(await page.screenshot({ omitBackground: true }), `${name}-${side}.png`);
    }
  }
  await page.close();
}
