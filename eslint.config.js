import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['dist/', 'target/'] },
  js.configs.recommended,
  { rules: { eqeqeq: 'error', 'no-var': 'error', 'prefer-const': 'error' } },
  { files: ['web/loader.js'], languageOptions: { sourceType: 'script', globals: globals.browser } },
  { files: ['web/*worker.js'], languageOptions: { globals: globals.serviceworker } },
  // Tests pass functions into the page.
  { files: ['tests/**'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
