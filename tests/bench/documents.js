// Long documents in each format, at one size and at ten times that.

import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { launchOptions } from '../support/app.js';
import { TARGET, file } from '../support/codes.js';
import { wordFile } from '../support/word.js';
import { rounded } from './measure.js';

const PAGES = 200;
const advice = (page, line) => `${line + 1}. Check part ${page}-${line} of the pump, and tighten each of its screws until the housing no longer moves under light pressure from one hand.`;
/** About 2,500 characters, or a full page. */
const page = (_, at) => [`## Fault ${at} of the pump`, ...Array.from({ length: 18 }, (_, line) => advice(at, line))];
const asHtml = (lines) => `<html><style>h2{break-before:page}</style>${lines.map((line) => (line.startsWith('##') ? `<h2>${line.slice(3)}</h2>` : `<p>${line}</p>`)).join('')}`;

const browser = await chromium.launch(launchOptions());
const FORMATS = {
  Word: (lines) => wordFile('a.docx', lines),
  Markdown: (lines) => file('a.md', lines.join('\n')),
  HTML: (lines) => file('a.html', asHtml(lines)),
  PDF: async (lines) => {
    const tab = await browser.newPage();
    await tab.setContent(asHtml(lines));
    return file('a.pdf', await tab.pdf({ format: 'A4' }));
  },
};

const rows = [];
for (const [format, make] of Object.entries(FORMATS)) {
  const results = [];
  for (const pages of [PAGES, 10 * PAGES]) {
    const path = await make(Array.from({ length: pages }, page).flat());
    const times = file('times', '');
    const { status } = spawnSync('/usr/bin/time', ['-o', times, '-f', '%e %M', join(TARGET, 'debug/eqr'), 'import', path], { stdio: 'ignore' });
    const [seconds, kilobytes] = readFileSync(times, 'utf8').trim().split('\n').at(-1).split(' ').map(Number);
    results.push(`${status ? 'refused in ' : ''}${seconds} s, ${Math.round(kilobytes / 1000)} MB`);
    if (format === 'PDF' && pages === PAGES) results.push(rounded(seconds / timeOfPeer(path)));
  }
  rows.push({ format, [`${PAGES} pages`]: results[0], [`${10 * PAGES} pages`]: results.at(-1), 'to pdftotext': results.length > 2 ? results[1] : '' });
}
console.table(rows);
await browser.close();

function timeOfPeer(path) {
  const start = performance.now();
  execFileSync('pdftotext', [path, '-'], { stdio: 'ignore' });
  return (performance.now() - start) / 1000;
}
