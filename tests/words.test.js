import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { ROOT } from './support/site.js';

const read = (...path) => readFileSync(join(ROOT, ...path), 'utf8');
const placeholders = (text) => text.match(/\{\d\}/g)?.sort();

test('every phrase of the interface has its four translations, with the same placeholders', () => {
  const sources = readdirSync(join(ROOT, 'src/words')).map((name) => read('src/words', name));
  const phrases = [...sources.join('').matchAll(/^ {4}[A-Z_\d]+ (".*")$/gm)].map(([, quoted]) => JSON.parse(quoted));
  const translations = JSON.parse(read('web/translations.json'));
  assert.deepEqual(Object.keys(translations).sort(), [...new Set(phrases)].sort());
  for (const [english, byLanguage] of Object.entries(translations)) {
    assert.deepEqual(Object.keys(byLanguage), ['it', 'de', 'fr', 'es'], english);
    for (const text of Object.values(byLanguage)) assert.deepEqual(placeholders(text), placeholders(english), text);
  }
});
