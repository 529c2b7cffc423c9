import { fileURLToPath } from 'node:url';
import { ESLint } from 'eslint';
import { describe, expect, it } from 'vitest';

const eslint = new ESLint({
  cwd: fileURLToPath(new URL('../..', import.meta.url)),
  // That rule loads types, and has tests of its own.
  ruleFilter: ({ ruleId }) => ruleId !== 'stagecue/browser-floor',
});

async function brokenRules(filePath: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.map(({ ruleId, message }) => ruleId ?? message);
}

describe('the import direction', () => {
  it.each([
    ['src/math/a.ts', '../../machines/index.ts'],
    ['src/spatial/a.ts', './../math/../../actors/protocol/cue.ts'],
    ['src/a.ts', '../test/a.ts'],
    ['src/a.ts', 'stagecue/node'],
    ['src/a.ts', 'xstate'],
    ['src/a.ts', 'xstate/graph'],
    ['src/a.ts', 'pixi.js'],
    ['src/a.ts', 'comlink'],
    ['src/a.ts', 'node:fs'],
    ['src/a.ts', 'fs/promises'],
    ['machines/a.ts', '../actors/protocol/cue.ts'],
    ['machines/a.ts', 'comlink'],
    ['machines/a.ts', 'pixi.js'],
    ['machines/a.ts', 'node:worker_threads'],
    ['actors/hosts/node/a.ts', '../../../tools/vite/index.ts'],
    ['actors/conductor/a.ts', '../updater/a.ts'],
    ['actors/renderer/deep/a.ts', '../../loader/a.ts'],
    ['actors/audio/a.ts', '../hosts/a.ts'],
    ['src/core/world/a.ts', '../../features/timers/timer.ts'],
    ['src/core/world/a.ts', '../../index.ts'],
    ['src/formats/a.ts', '../core/values/plain.ts'],
    ['src/features/timers/a.ts', '../../core/world/world.ts'],
    ['tools/lights/a.ts', '../../src/core/world/world.ts'],
    ['tools/lights/pixi/a.ts', '../../../actors/renderer/pixi/painter.ts'],
    // Each of these would close a circle of folders.
    ['src/core/world/a.ts', '../game/game.ts'],
    ['src/features/transform/a.ts', '../cameras/camera.ts'],
    ['actors/conductor/jobs/a.ts', '../index.ts'],
    ['actors/conductor/scenes/a.ts', '../tick/input/a.ts'],
    ['actors/protocol/a.ts', '../input/a.ts'],
    ['tools/vite/a.ts', '../../examples/arena/game.ts'],
    ['examples/arena/game.ts', '../../src/index.ts'],
  ])('refuses %s importing %s', async (file, specifier) => {
    expect(await brokenRules(file, `import '${specifier}';`)).toEqual(['stagecue/import-direction']);
  });

  it.each([
    ['src/core/world/a.ts', '../../math/index.ts'],
    ['src/features/timers/a.ts', '../../core/feature-api/step.ts'],
    ['src/features/cameras/a.ts', '../drawing/look.ts'],
    ['src/a.ts', 'immer'],
    ['machines/a.ts', 'xstate'],
    ['machines/a.ts', '../src/index.ts'],
    ['actors/conductor/a.ts', '../../machines/index.ts'],
    ['actors/conductor/a.ts', '../protocol/cue.ts'],
    ['actors/updater/a.ts', '../transports/a.ts'],
    ['actors/renderer/deep/a.ts', '../a.ts'],
    ['actors/hosts/workers/a.ts', '../../conductor/a.ts'],
    ['actors/hosts/browser/a.ts', '../../renderer/a.ts'],
    ['actors/hosts/node/a.ts', '../workers/a.ts'],
    ['tools/vite/a.ts', '../../actors/hosts/node/index.ts'],
    ['tools/lights/a.ts', '../../src/index.ts'],
    ['examples/arena/main.ts', 'stagecue/browser'],
    ['examples/arena/main.ts', './game.ts'],
  ])('lets %s import %s', async (file, specifier) => {
    expect(await brokenRules(file, `import '${specifier}';`)).toEqual([]);
  });

  it.each([
    `export * from '../machines/index.ts';`,
    `export { a } from '../machines/index.ts';`,
    `export type { A } from '../machines/index.ts';`,
    `export type A = import('../machines/index.ts').A;`,
    `await import('../machines/index.ts');`,
    'await import(`../machines/${1}.ts`);',
  ])('sees through %s', async (code) => {
    expect(await brokenRules('src/a.ts', code)).toEqual(['stagecue/import-direction']);
  });
});

describe('code that is part of the simulation', () => {
  it.each([
    ['export const a = Math.random();', 'no-restricted-properties'],
    ['export const a = Math.atan2(1, 2);', 'no-restricted-properties'],
    ['export const { cos } = Math;', 'no-restricted-properties'],
    ['export const a = Date.now();', 'no-restricted-properties'],
    ['export const a = new Date();', 'no-restricted-syntax'],
    ['export const a = 2 ** 0.5;', 'no-restricted-syntax'],
    ['export let a = 2; a **= 0.5;', 'no-restricted-syntax'],
  ])('cannot say %s', async (code, rule) => {
    for (const file of ['src/a.ts', 'machines/a.ts', 'examples/arena/game.ts']) {
      expect(await brokenRules(file, code)).toEqual([rule]);
    }
    expect(await brokenRules('actors/renderer/a.ts', code)).toEqual([]);
  });

  it('can use the operations that every engine rounds alike', async () => {
    expect(await brokenRules('src/a.ts', 'export const a = Math.fround(Math.sqrt(2));')).toEqual([]);
  });
});

describe('source', () => {
  it.each(['document', 'self', 'Worker', 'process', 'globalThis.window'])('under src/ cannot use %s', async (name) => {
    expect(await brokenRules('src/a.ts', `export const a = ${name};`)).toEqual(['no-restricted-globals']);
  });

  it.each([
    ['export function a() {}', ['@typescript-eslint/explicit-function-return-type']],
    ['export const a = () => 1;', ['@typescript-eslint/explicit-function-return-type']],
    ['export const a: any = 1;', ['@typescript-eslint/no-explicit-any']],
    ['export const a = [1].map((n) => n + 1);', []],
  ])('states its types, but for inline callbacks: %s', async (code, rules) => {
    expect(await brokenRules('actors/input/a.ts', code)).toEqual(rules);
  });
});
