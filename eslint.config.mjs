import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import vue from 'eslint-plugin-vue';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const layers = (...names) => ({
  regex: `^\\.\\./(\\.\\./)*(main/)?(${names.join('|')})(/|$)`,
  message: 'Imports run one way: desktop, cli → actions → library, platform → files → engine.',
});
const electron = { regex: '^electron(/|$)', message: 'Only main/desktop and main/index.ts import electron.' };
const NETWORK_RULE = 'Only main/platform/network opens connections.';
const network = {
  regex: '^((node:)?(https?|http2|net|tls|dgram|dns)|ldapts)(/|$)',
  message: NETWORK_RULE,
};
const system = { regex: '^(node:)?(fs|child_process)(/|$)', message: 'The engine is bytes in, bytes out.' };

const restrict = (files, ...patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

export default defineConfig(
  { ignores: ['out', 'dist', '.cache', 'test-results', 'playwright-report', 'test/fixtures'] },
  js.configs.recommended,
  ts.configs.strict,
  vue.configs['flat/recommended'],
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: { 'vue/no-v-html': 'error' },
  },
  {
    files: ['{common,main,preload,renderer}/**/*.{ts,vue}'],
    rules: {
      'no-console': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['{main,preload}/**/*.ts'],
    languageOptions: { parserOptions: { project: './tsconfig.node.json' } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/await-thenable': 'error',
    },
  },
  {
    // Hash and cipher rounds index fixed-size tables; a check on each read would only slow them.
    files: ['main/engine/crypto/**', 'test/**'],
    rules: { '@typescript-eslint/no-non-null-assertion': 'off' },
  },
  {
    files: ['main/index.ts', 'main/desktop/**', 'preload/**'],
    ignores: ['main/desktop/ipc/router.ts', 'preload/index.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...[
          'Identifier[name=/^(ipcMain|ipcRenderer)$/]',
          "MemberExpression[property.name=/^(ipc|send|sendToFrame|postMessage)$/][object.property.name='webContents']",
        ].map((selector) => ({ selector, message: 'All IPC goes through the router and the bridge.' })),
      ],
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  restrict(['common/**'], {
    regex: '^(?!\\./|intl-messageformat$|@formatjs/)',
    message:
      'common runs in the window and in the main process alike, so it imports only itself and FormatJS.',
  }),
  restrict(
    ['main/files/**'],
    layers('library', 'platform', 'actions', 'cli', 'desktop', 'preload'),
    electron,
    network,
  ),
  restrict(
    ['main/engine/**'],
    layers('files', 'library', 'platform', 'actions', 'cli', 'desktop', 'preload'),
    electron,
    network,
    system,
  ),
  restrict(
    ['main/library/**'],
    layers('platform', 'actions', 'cli', 'desktop', 'preload'),
    electron,
    network,
  ),
  restrict(
    ['main/platform/**'],
    layers('library', 'actions', 'cli', 'desktop', 'preload'),
    electron,
    network,
  ),
  restrict(['main/platform/network/**'], layers('library', 'actions', 'cli', 'desktop', 'preload'), electron),
  restrict(['main/actions/**'], layers('cli', 'desktop', 'preload'), electron, network),
  restrict(['main/cli/**'], layers('desktop', 'preload'), electron, network),
  restrict(['main/index.ts', 'main/desktop/**'], layers('cli'), network, {
    regex: '^electron(/|$)',
    importNames: ['net', 'autoUpdater'],
    message: NETWORK_RULE,
  }),
  {
    files: ['{common,main,preload,renderer}/**/*.{ts,vue}'],
    rules: {
      'no-restricted-globals': [
        'error',
        ...['fetch', 'WebSocket', 'XMLHttpRequest', 'EventSource'].map((name) => ({
          name,
          message: NETWORK_RULE,
        })),
      ],
    },
  },
  restrict(['preload/**'], {
    regex: '/main/',
    allowTypeImports: true,
    message: 'The preload takes only types from main.',
  }),
  restrict(
    ['renderer/**'],
    {
      regex: '^(electron|node:)|/main/',
      message: 'The renderer knows the main process through the contract alone.',
    },
    {
      regex: '/preload/',
      allowTypeImports: true,
      message: 'The renderer imports only the contract’s types.',
    },
  ),
  prettier,
);
