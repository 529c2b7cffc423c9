import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { installStarter, makeRepository } from './install.ts';
import { shell } from './shell.ts';

it('builds itself when installed from a git URL, and writes a starter that installs from there too', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'stagecue-git-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const app = join(folder, 'app');
  const repository = makeRepository(join(folder, 'engine'));
  // Each install from git takes every development package and builds the engine, so CI makes do with the first.
  await installStarter(app, repository, !process.env.CI);
  const { dependencies } = JSON.parse(readFileSync(join(app, 'package.json'), 'utf8'));
  expect(dependencies.stagecue.replace(/#.*/, '')).toBe(await repository);
  expect(await shell(app, 'node probes/score.js ../src/game.ts')).toBe('{"points":1,"best":1}');
});
