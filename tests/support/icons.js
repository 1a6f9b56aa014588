import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './site.js';

/** Redraws the PNG icons from the SVG. A maskable one fills its square and keeps the mark central. */
export async function drawIcons(browser) {
  const folder = join(ROOT, 'web/icons');
  const icon = readFileSync(join(folder, 'icon.svg'), 'utf8');
  const maskable = icon.replace(' rx="22"', '').replace('id="mark"', 'transform="translate(48 48) scale(.82) translate(-48 -48)"');
  const page = await browser.newPage();
  for (const [name, svg] of Object.entries({ icon, maskable })) {
    for (const side of [192, 512]) {
      await page.setViewportSize({ width: side, height: side });
      await page.setContent(`<body style="margin:0;display:grid">${svg}`);
      await page.screenshot({ path: join(folder, `${name}-${side}.png`), omitBackground: true });
    }
  }
  await page.close();
}
