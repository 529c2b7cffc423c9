import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { installStarter, makeRepository } from './install.ts';
import { shell } from './shell.ts';

it('builds itself when installed from a git URL, and writes a starter that installs from there too', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'stagecue-git-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const app = join(folder, 'app');
  await installStarter(app, makeRepository(join(folder, 'engine')));
  expect(await shell(app, 'node probes/score.js ../src/game.ts')).toBe('{"points":1,"best":1}');
});
