import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { main } from '../../tools/cli/index.ts';

const GAME = `import { defineGame, json } from 'stagecue';
export default defineGame({ scenes: { level: { assets: [json('rules', 'rules.json')] } }, start: 'level' });`;

function project(files: Record<string, string>): string {
  const folder = mkdtempSync(join(tmpdir(), 'stagecue-project-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [file, text] of Object.entries({ 'package.json': '{}', 'src/game.ts': GAME, ...files })) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
  }
  return join(folder, 'src/game.ts');
}

/** What the command prints as an error. */
async function errorOf(...args: string[]): Promise<string> {
  let printed = '';
  const code = await main(args, { out() {}, error: (text) => (printed = text) });
  return code === 0 ? '' : printed;
}

const QUICK = ['--ticks', '2', '--transport', 'inline'];

it('finds assets that are only in `public`, in each command', async () => {
  const game = project({ 'public/rules.json': '{}' });
  const recording = `${game}.rec`;
  expect(await errorOf('run', game, ...QUICK, '--record', recording)).toBe('');
  expect(await errorOf('replay', game, recording, '--transport', 'inline')).toBe('');
  expect(await errorOf('explore', game, '--ticks', '20', '--threads', '1')).toBe('');
  expect(await errorOf('check', game, '--ticks', '1', '--search-ticks', '0')).toBe('');
});

it("prefers the game's folder to `public`, and --assets to both", async () => {
  const game = project({ 'src/rules.json': '{}', 'public/rules.json': 'not JSON' });
  expect(await errorOf('run', game, ...QUICK)).toBe('');
  expect(await errorOf('run', game, ...QUICK, '--assets', join(game, '../../public'))).toContain('public/rules.json');
});

it('reports a missing asset and a broken game as it does without `public`', async () => {
  expect(await errorOf('run', project({ 'public/icon.svg': '' }), ...QUICK)).toContain('src/rules.json');
  const broken = project({ 'public/rules.json': '{}', 'src/game.ts': "throw new Error('broken');" });
  expect(await errorOf('run', broken, ...QUICK)).toMatch(/broken[^]*game\.ts:1/);
});
