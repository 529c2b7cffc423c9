import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, readdirSync, rmSync, watch } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { Transform } from 'stagecue';
import { savesOf } from 'stagecue/node';
import { beforeEach, expect, it, onTestFinished } from 'vitest';
import { crowd } from '../../games/save-for-ever.ts';
import { visit } from '../../games/visits.ts';

const SAVER = ['--import', 'tsx', fileURLToPath(new URL('../../games/save-for-ever.ts', import.meta.url)), 'into'];

let storage = '';
beforeEach(async () => {
  storage = mkdtempSync(join(tmpdir(), 'stagecue-saves-'));
  await savesOf(await visit({ storage }, crowd(3))).save('a');
  return () => rmSync(storage, { recursive: true });
});

it('has a whole save after a process is killed in mid-write, and is not held up by its lock', async () => {
  const child = spawn(process.execPath, [...SAVER, storage], { stdio: 'inherit' });
  const watcher = watch(storage, (_, file) => file?.endsWith('.tmp') && child.kill('SIGKILL'));
  onTestFinished(() => (watcher.close(), void child.kill('SIGKILL')));
  expect((await once(child, 'exit'))[1]).toBe('SIGKILL');
  const sim = await visit({ storage }, crowd(0));
  await savesOf(sim).load('a');
  expect([3, 20_000]).toContain((await sim.read(Transform)).length);
  await savesOf(sim).save('a');
  expect(readdirSync(storage)).toEqual(['slot.a.stagecue']);
});

it('keeps the earlier save when the system refuses a write half way', async () => {
  const before = readFileSync(join(storage, 'slot.a.stagecue'));
  const limited = ['-c', 'ulimit -f 16 && exec "$@"', 'sh', process.execPath, ...SAVER, storage];
  const { stdout } = await promisify(execFile)('sh', limited, { env: { ...process.env, TSX_DISABLE_CACHE: '1' } });
  expect(stdout.trim()).toBe('full');
  expect(readdirSync(storage)).toEqual(['slot.a.stagecue']);
  expect(readFileSync(join(storage, 'slot.a.stagecue'))).toEqual(before);
});
