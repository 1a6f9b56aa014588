import js from '@eslint/js';
import compat from 'eslint-plugin-compat';
import globals from 'globals';

export default [
  { ignores: ['dist/', 'target/'] },
  js.configs.recommended,
  { rules: { eqeqeq: 'error', 'no-var': 'error', 'prefer-const': 'error' } },
  { files: ['assets/loader.js'], languageOptions: { sourceType: 'script', globals: globals.browser } },
  { files: ['assets/*worker.js'], languageOptions: { globals: globals.serviceworker } },
  // The browsers are those of `browserslist` in package.json.
  { ...compat.configs['flat/recommended'], files: ['assets/*.js'], languageOptions: { ecmaVersion: 2022 }, settings: { lintAllEsApis: true } },
  { files: ['tools/*.js'], languageOptions: { globals: globals.node } },
  // Tests pass functions into the page.
  { files: ['tests/**'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
