// Awkward inputs at one size and at ten times that, each within 1 GB.

import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { TARGET, file } from '../support/codes.js';
import { median, rounded, timed } from './measure.js';

const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n');
const liveVariables = (count) =>
  `fn main() {\nint n; input n;\n${lines(0.4 * count, (at) => `int v${at} = n + ${at};`)}\n${lines(count, (at) => `if (n == ${at}) { n = n + 1; }`)}\n${lines(0.4 * count, (at) => `print v${at};`)}\n}`;
const dictionaryWords = (count) => [
  file('a.qrtree', `#@dictionary 100 d\n${lines(count, (at) => `print d "w${at}"`)}`),
  '--dictionary',
  file('100-d.yaml', `language: en\nwords:\n${lines(count, (at) => `- w${at}`)}`),
];

/** The smaller size, and the arguments for any size. */
const INPUTS = {
  'tests among live variables': [1_000, (count) => ['check', file('a.qrprog', liveVariables(count))]],
  'undefined labels': [10_000, (count) => ['check', file('a.qr', lines(count, (at) => `JMP L${at}`))]],
  'apostrophes in a line': [200_000, (count) => ['check', file('a.qrtree', "'".repeat(count))]],
  'dictionary words': [2_000, (count) => ['check', ...dictionaryWords(count)]],
  'comparisons run': [2_000, (count) => ['run', file('a.qrtree', `inputs "N"\n${lines(count, (at) => `ifc == ${at}.5: exit`)}\nprint "None"`)]],
};

function measure(words) {
  const run = () => spawnSync('sh', ['-c', 'ulimit -v 1000000; exec "$@"', 'sh', join(TARGET, 'debug/eqr'), ...words], { input: '-1\n', encoding: 'utf8', maxBuffer: Infinity });
  const rounds = [1, 2, 3].map(() => timed(run));
  const { status, signal, stderr } = rounds[0][1];
  return { ms: rounded(median(rounds.map(([ms]) => ms))), outcome: signal ?? (status === 0 ? 'done' : stderr.slice(0, 60).split('\n')[0]) };
}

const row = ([name, [size, words]]) => {
  const [small, large] = [size, 10 * size].map((count) => measure(words(count)));
  return [name, { size, ms: small.ms, 'ms at ten times': large.ms, ratio: rounded(large.ms / small.ms), outcome: small.outcome, 'at ten times': large.outcome }];
};
console.table(Object.fromEntries(Object.entries(INPUTS).map(row)));
