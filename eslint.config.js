import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { browserFloor } from './scripts/lint/browser-floor.js';
import { determinism } from './scripts/lint/determinism.js';
import { importDirection } from './scripts/lint/import-direction.js';
import { noHostGlobals } from './scripts/lint/no-host-globals.js';

const NODE_ONLY = [
  'actors/hosts/node/**',
  'tools/{check,cli,explore,server,testing}/**',
  'tools/vite/!(hot-client).ts',
  'examples/*/{art,bot}/**',
  '**/{vite.config,*.test}.ts',
];

export default defineConfig(
  globalIgnores(['site/.vitepress/.temp', '.hot-*', '**/dist']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['{src,machines,actors,tools,examples}/**/*.{ts,tsx,js}'],
    ignores: ['examples/vite.config.ts'],
    plugins: { stagecue: { rules: { 'import-direction': importDirection, 'browser-floor': browserFloor } } },
    rules: {
      'stagecue/import-direction': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['{src,machines,actors,tools,examples}/**/*.{ts,tsx,js}'],
    ignores: NODE_ONLY,
    rules: { 'stagecue/browser-floor': 'error' },
  },
  // src/chunks loads the engine's own code, on every thread, and is no part of the simulation.
  { files: ['src/**/*.ts'], ignores: ['src/chunks/**'], rules: noHostGlobals },
  {
    files: [
      '{src,machines}/**/*.ts',
      'examples/*/**/*.{ts,js}',
      'tools/starter/*/src/*.ts',
      'tools/lights/*.ts',
      'tools/ui/*.ts',
      'tools/ui/{model,layout,run,widgets}/*.ts',
    ],
    // An example's main.ts is its page, which is outside the simulation.
    ignores: ['examples/*/main.ts'],
    rules: determinism,
  },
  {
    files: ['test/**/*.ts'],
    rules: { '@typescript-eslint/no-explicit-any': 'off' },
  },
  {
    // A type test states an expression only to see whether it compiles.
    files: ['test/**/*.test-d.ts'],
    rules: { '@typescript-eslint/no-unused-expressions': 'off', '@typescript-eslint/no-unused-vars': 'off' },
  },
);
