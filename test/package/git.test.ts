import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { installApp, makeRepository } from './install.ts';
import { shell } from './shell.ts';

it('builds itself when installed from a git URL, and runs a game without Vite', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'stagecue-git-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const app = join(folder, 'app');
  await installApp(app, await makeRepository(join(folder, 'engine')));
  expect(await shell(app, 'node score.js game.ts')).toBe('{"points":5}');
});
