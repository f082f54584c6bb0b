import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

const NODE_GLOBALS = ['Buffer', 'process', 'global', 'require', 'setImmediate', '__dirname'];

export default defineConfig(
  { ignores: ['dist/', 'out/', 'cdk.out/', '.cache/', '**/*.generated.ts', 'bindings/python/'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    rules: {
      eqeqeq: ['error', 'smart'],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.{js,mjs,cjs}'],
    languageOptions: {
      globals: { Buffer: false, URL: false, console: false, fetch: false, module: false, process: false },
    },
  },
  {
    files: ['engine/solver/**'],
    rules: {
      'no-restricted-globals': ['error', ...NODE_GLOBALS, 'console', 'Date', 'performance'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
    },
  },
  {
    files: ['engine/**', 'apps/studio/**'],
    ignores: ['engine/solver/**'],
    rules: { 'no-console': 'error', 'no-restricted-globals': ['error', ...NODE_GLOBALS] },
  },
);
