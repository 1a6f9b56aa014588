import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test as plainTest } from 'node:test';
import { appTests } from './support/app.js';
import { ROOT } from './support/site.js';

const test = appTests();
const FOLDER = join(ROOT, 'assets/languages');
const read = (name) => JSON.parse(readFileSync(join(FOLDER, name), 'utf8'));
const shape = (text) => [text.match(/\{\d\}/g)?.sort(), text.split('\n').length];

plainTest('every language has every phrase, with the same placeholders and its own plural forms', () => {
  const english = read('en.json');
  for (const name of readdirSync(FOLDER)) {
    const [words, forms] = [read(name), new Intl.PluralRules(name.replace('.json', '')).resolvedOptions().pluralCategories];
    assert.deepEqual(Object.keys(words).sort(), Object.keys(english).sort(), name);
    for (const [key, original] of Object.entries(english)) {
      const texts = original.other ? forms.map((form) => words[key][form]) : [words[key]];
      for (const text of texts) assert.deepEqual(shape(text), shape(original.other ?? original), `${name}: ${key}`);
    }
  }
});

test('a page loads only the language that it shows', { locale: 'pt-BR', serviceWorkers: 'block' }, async (app) => {
  await app.button(read('pt.json').scan).waitFor();
  assert.deepEqual(app.site.requests.filter((name) => name.startsWith('languages/')), ['languages/pt.json']);
});
