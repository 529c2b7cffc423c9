import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { sampleInCi } from '../engines/sample.ts';
import { typeErrors } from './declarations.ts';
import { checkout } from './install.ts';
import { copyTarball } from './shared-tarball.ts';
import { shell } from './shell.ts';

/** The oldest of the peer range, and the latest of each major version since. */
const VERSIONS = ['~3.2', '4', '5'];
const USER_TEST = `
import { simulate } from 'stagecue/node';
import { testGame } from 'stagecue/testing';
import { expect, it } from 'vitest';

const file = new URL('./game.ts', import.meta.url);

it('has every matcher', async () => {
  const trace = await (await testGame(file)).trace();
  expect(trace).toRunInOrder('input', 'swap');
  expect(trace).not.toRunInOrder('swap', 'input');
  await expect(Promise.resolve(trace)).resolves.toRunInOrder('input', 'swap');
  // @ts-expect-error A name is text.
  expect(() => expect(trace).toRunInOrder(1, 2)).toThrow();

  const sim = await simulate(file, { transport: 'inline' });
  await sim.step(2);
  const recording = await sim.recording();
  await sim.stop();
  await (expect(file).toReplay(recording, { transport: 'inline' }) satisfies Promise<void>);
  await (expect(file).toBeDeterministic({ ticks: 2 }) satisfies Promise<void>);
}, 120_000);
`;

const folder = mkdtempSync(join(tmpdir(), 'stagecue-vitest-'));
const manifest = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
let tarball: string;

beforeAll(async () => {
  tarball = await copyTarball(join(folder, 'engine'));
}, 240_000);
afterAll(() => rmSync(folder, { recursive: true, force: true }));

it('starts at the oldest version of the peer range', () => {
  expect(manifest.peerDependencies.vitest).toBe(VERSIONS[0].replace('~', '>='));
});

// The starter, which other tests install and run, has version 4.
const tried = sampleInCi(VERSIONS, (version) => version !== '4');

it.each(tried)("compiles and runs a user's test with Vitest %s", { timeout: 240_000 }, async (vitest) => {
  const app = join(folder, `with-${vitest.replace('~', '')}`);
  mkdirSync(app);
  const dependencies = { vitest, stagecue: `file:${tarball}`, '@types/node': '22' };
  writeFileSync(join(app, 'package.json'), JSON.stringify({ type: 'module', dependencies }));
  writeFileSync(join(app, 'game.test.ts'), USER_TEST);
  cpSync(join(checkout, 'tools/starter/shared/tsconfig.json'), join(app, 'tsconfig.json'));
  cpSync(join(checkout, 'test/games/coin.ts'), join(app, 'game.ts'));
  await shell(app, 'npm install --prefer-offline --no-audit --no-fund');
  expect(typeErrors(app, ['game.test.ts'])).toEqual([]);
  expect(await shell(app, 'npx --no vitest run')).toMatch(/Tests +1 passed/);
});
