// A browser without these loses speed or polish, and nothing that it must show.
const ENHANCEMENTS = ['css-content-visibility', 'css-paged-media', 'css-resize', 'css-selection', 'css-touch-action'];

// Holds the styles to `browserslist` in package.json.
export default {
  plugins: ['stylelint-no-unsupported-browser-features'],
  rules: {
    'plugin/no-unsupported-browser-features': [true, { ignorePartialSupport: true, ignore: ENHANCEMENTS }],
    // Too new for those browsers, and unknown to the plugin.
    'function-disallowed-list': ['light-dark', 'color-mix', 'round'],
    'declaration-property-value-disallowed-list': { content: ['/ \\/ /'] },
  },
};
