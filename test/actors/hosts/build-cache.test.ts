import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { BuildCache } from '../../../actors/hosts/node/build-cache.ts';

it('builds again only if an input is very new, has changed or is gone', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'stagecue-cache-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const inputs = ['game.ts', 'part.ts'].map((name) => join(folder, name));
  for (const input of inputs) writeFileSync(input, 'a');
  const cache = new BuildCache<{ inputs: string[]; nth: number }>();
  let builds = 0;
  const twice = async () => {
    const get = async () => (await cache.get(inputs[0], async () => ({ inputs, nth: ++builds }))).nth;
    return [await get(), await get()];
  };
  const now = vi.spyOn(Date, 'now').mockReturnValue(Date.now() - 60_000);
  onTestFinished(() => now.mockRestore());
  expect(await twice()).toEqual([1, 2]);
  now.mockReturnValue(Number.MAX_SAFE_INTEGER);
  expect(await twice()).toEqual([3, 3]);
  writeFileSync(inputs[1], 'ab');
  expect(await twice()).toEqual([4, 4]);
  rmSync(inputs[1]);
  expect(await twice()).toEqual([5, 6]);
});
