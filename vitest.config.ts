import { defineConfig } from 'vitest/config';
import { fromSource } from './scripts/from-source.js';

const BROWSER_TESTS = ['test/browser/**/*.test.ts', 'test/**/*.browser.test.ts'];
// An install from git fetches and builds everything once more, so it has a script of its own.
const PACKAGE_TESTS = [
  process.env.npm_lifecycle_event === 'test:git' ? 'test/package/git.test.ts' : 'test/package/tarball.test.ts',
];

export default defineConfig({
  plugins: [fromSource()],
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          // No test mocks a module, and loading the engine afresh for each file takes longer than most files do.
          isolate: false,
          maxWorkers: '100%',
          include: ['test/**/*.test.ts'],
          exclude: [...BROWSER_TESTS, 'test/package/**', 'test/engines/**'],
        },
      },
      // A browser or an install keeps every core busy, so these files run alone, after the rest.
      {
        extends: true,
        test: {
          name: 'browser',
          isolate: false,
          globalSetup: 'test/browser/serve-examples.ts',
          include: BROWSER_TESTS,
          fileParallelism: false,
          sequence: { groupOrder: 1 },
        },
      },
      {
        extends: true,
        test: {
          name: 'package',
          include: PACKAGE_TESTS,
          fileParallelism: false,
          sequence: { groupOrder: 2 },
          testTimeout: 240_000,
          hookTimeout: 240_000,
        },
      },
    ],
  },
});
