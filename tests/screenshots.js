// Pictures every screen into screenshots/, and redraws the icons and the manifest's screenshots.

import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { App, launchOptions } from './support/app.js';
import { drawIcons, keepSmall } from './support/icons.js';
import { ROOT } from './support/site.js';
import { tour } from './support/tour.js';

const folder = join(ROOT, 'screenshots');
mkdirSync(folder, { recursive: true });
const browser = await chromium.launch(launchOptions());
await drawIcons(browser);
for (const [device, viewport] of Object.entries({ phone: { width: 360, height: 720 }, desktop: { width: 1280, height: 800 } })) {
  const app = await App.open(browser, { viewport });
  let count = 0;
  await tour(app, async (screen) => {
    count++;
    await app.page.mouse.move(0, 0);
    for (const colorScheme of ['dark', 'light']) {
      await app.page.emulateMedia({ colorScheme });
      await app.page.screenshot({ path: join(folder, `${device}-${colorScheme}-${String(count).padStart(2, '0')}-${screen}.png`) });
    }
    const kept = { 'phone run-choices': 'screenshot-narrow.png', 'desktop steps': 'screenshot-wide.png' }[`${device} ${screen}`];
    if (kept) keepSmall(await app.page.screenshot(), kept);
  });
  await app.close();
}
await browser.close();
