// Moves loader.js into index.html, in the folder that it is run in, and names its hash in the page's policy.

import { createHash } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';

// Code may follow a type cast on its line.
const isCode = (/** @type {string} */ line) => line && (!/^(\/\/|\/?\*)/.test(line) || /\*\/./.test(line));
const script = readFileSync('loader.js', 'utf8').split('\n').map((line) => line.trim()).filter(isCode).join('\n');
const hash = createHash('sha256').update(script).digest('base64');
const page = readFileSync('index.html', 'utf8').replace(/<script>[^]*<\/script>/, () => `<script>${script}</script>`);
writeFileSync('index.html', page.replace(/'sha256-[^']*'/, `'sha256-${hash}'`));
rmSync('loader.js');
