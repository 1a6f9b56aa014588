// The main paths, in each engine.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { build, file, guideExample, laundry, linksOn } from './support/codes.js';
import { Visitor, skipped } from './support/engines.js';
import { ROOT, Site } from './support/site.js';
import { longTree } from './support/sources.js';

const vectors = JSON.parse(readFileSync(join(ROOT, 'tests/fixtures/codes.json'), 'utf8'));
const guides = vectors.filter(({ listing, passphrase }) => listing.includes('#@format guide') && !passphrase);

function testIn(engine, name, body) {
  test(`${engine}: ${name}`, { timeout: 240_000, skip: skipped(engine) }, async () => {
    const [site, visitor] = [await new Site().start(), await Visitor.of(engine)];
    try {
      await body(visitor, site);
    } finally {
      await visitor.driver.close();
      await site.stop();
    }
  });
}

for (const engine of ['Chromium', 'Firefox', 'WebKit']) {
  testIn(engine, 'a stranger opens a poster by its link, and then another with no server', async (visitor, site) => {
    const [trail] = await linksOn(build(guideExample('trail.qrtree'), '--link', site.url, '--poster').pdf[0]);
    const [stove] = await linksOn(build({ 'a.qrtree': 'choose "Is the stove lit?"\nif "No": print "Light it from above."' }, '--link', site.url, '--poster').pdf[0]);
    await visitor.open(trail);
    // The app replaces the first screen's elements, which the drivers hold on to.
    await visitor.until(() => document.querySelector('.choice') && !document.getElementById('early'));
    await visitor.tap('I hear thunder', 'Yes');
    assert.match((await visitor.said()).join('\n'), /Keep away from ridges[^]*Enjoy the walk/);
    await visitor.sees('Ready offline');
    await site.stop();
    await visitor.open(stove);
    await visitor.tap('No');
    await visitor.sees('Light it from above.');
    assert.deepEqual(site.headers.filter((request) => request.includes(trail.split('=')[1].slice(0, 12))), []);
  });

  testIn(engine, 'offline, the camera, an image, parts, Create and the committed guides work', async (visitor, site) => {
    await visitor.open(site.url);
    await visitor.sees('Ready offline');
    await site.stop();
    await visitor.open(site.url);
    await visitor.sees('Ready offline');
    await visitor.pointCameraAt(laundry());
    await visitor.tap('Scan', 'It leaks');
    await visitor.sees('Close the water tap.');
    await visitor.tap('Close');
    const [first, ...rest] = build({ 'a.qrtree': longTree(3) }).png;
    await visitor.sees('Choose image');
    await visitor.choose(first);
    await visitor.sees('1 of 3 parts');
    await visitor.choose(...rest);
    await visitor.sees('Restart');

    for (const { name, payloads, listing } of guides) {
      await visitor.open(site.url);
      await visitor.sees('Choose image');
      await visitor.choose(...payloads.map((hex) => file('a.eqr', Buffer.from(hex, 'hex'))));
      await visitor.tap('Options', 'Inspect');
      await visitor.until(() => Boolean(document.querySelector('pre.listing')));
      assert.equal(await visitor.run(() => document.querySelector('pre.listing').textContent), listing, name);
    }

    await visitor.open(`${site.url}#/create`);
    await visitor.fill('Question', 'Which printer?');
    await visitor.until(() => document.querySelector('.preview').innerText.includes('Which printer?') && Boolean(document.querySelector('.codes .qr')));
  });
}
