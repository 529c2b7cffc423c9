import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';
import { fromSource } from './scripts/from-source.js';

const BROWSER = ['test/browser/**/*.test.ts', 'test/**/*.browser.test.ts'];
const SLOW = ['test/**/*.slow.test.ts'];
const SLOW_BROWSER = ['test/browser/**/*.slow.test.ts', 'test/**/*.browser.slow.test.ts', 'test/engines/*.test.ts'];
const PACKAGE = ['test/package/*.test.ts', 'test/release/package.slow.test.ts'];

// The tests of determinism and of generated games try a sample in `npm test`, and the rest when they are told to.
const OTHER_MIXES = { STAGECUE_OTHER_MIXES: '1' };
const PATIENT = { testTimeout: 240_000, hookTimeout: 240_000 };

type Options = NonNullable<TestProjectInlineConfiguration['test']>;

// No test mocks a module, and loading the engine afresh for each file takes longer than most files do.
const inNode = (test: Options) => ({ extends: true, test: { isolate: false, maxWorkers: '100%', ...test } }) as const;

/** A browser or an install keeps every core busy, so these projects run alone, after the rest. */
const alone = (groupOrder: number, test: Options) =>
  ({ extends: true, test: { isolate: false, fileParallelism: false, sequence: { groupOrder }, ...test } }) as const;

const globalSetup = 'test/browser/serve-examples.ts';

// `npm test` runs the first two projects, and `npm run test:slow` the rest.
export default defineConfig({
  plugins: [fromSource()],
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      inNode({
        name: 'unit',
        include: ['test/**/*.test.ts'],
        exclude: [...BROWSER, ...SLOW, ...SLOW_BROWSER, ...PACKAGE],
      }),
      alone(1, { name: 'browser', globalSetup, include: BROWSER, exclude: SLOW, fileParallelism: true, maxWorkers: 2 }),
      inNode({
        name: 'slow-unit',
        ...PATIENT,
        env: OTHER_MIXES,
        include: [...SLOW, 'test/actors/determinism.test.ts', 'test/generated/games.test.ts'],
        exclude: [...SLOW_BROWSER, ...PACKAGE],
      }),
      alone(2, {
        name: 'slow-browser',
        ...PATIENT,
        globalSetup,
        include: SLOW_BROWSER,
        // WebKitGTK ends its page's process now and then. The report marks each test that was tried again.
        retry: process.env.CI ? 1 : 0,
      }),
      alone(3, {
        name: 'slow-package',
        ...PATIENT,
        globalSetup: 'test/package/shared-folder.ts',
        include: PACKAGE,
        fileParallelism: true,
        maxWorkers: 3,
      }),
    ],
  },
});
